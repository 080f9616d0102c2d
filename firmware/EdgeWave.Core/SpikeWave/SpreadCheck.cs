using EdgeWave.Core.Head;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Is a rhythm generalized? It asks only what the good channels can show. Sets of channels are a bit each.</summary>
    internal sealed class SpreadCheck
    {
        /// <summary>There is a good channel over each hemisphere.</summary>
        public bool HasBothSides;

        private readonly int _left;
        private readonly int _right;
        private readonly int _behindForehead;
        private bool _seesBehindForehead;

        public SpreadCheck(Montage montage)
        {
            for (int channel = 0; channel < montage.Count; channel++)
            {
                // By the first electrode, since a referential channel's second may be the opposite ear.
                int electrode = montage.Positive(channel);
                Regions regions = electrode == Electrodes.None ? Regions.None : Electrodes.RegionsOf(electrode);
                _left |= (regions & Regions.Left) != 0 ? 1 << channel : 0;
                _right |= (regions & Regions.Right) != 0 ? 1 << channel : 0;
            }

            _behindForehead = (_left | _right) & ~montage.ChannelsIn(Regions.Frontal);
        }

        public void Begin(int goodChannels)
        {
            HasBothSides = (goodChannels & _left) != 0 && (goodChannels & _right) != 0;
            _seesBehindForehead = (goodChannels & _behindForehead) != 0;
        }

        public bool CoversBothSides(int channels) => !HasBothSides || ((channels & _left) != 0 && (channels & _right) != 0);

        /// <summary>Fast blinking is rhythmic and on both sides too, but stays at the front.</summary>
        public bool ReachesBehindForehead(int channels) => !_seesBehindForehead || (channels & _behindForehead) != 0;
    }
}
