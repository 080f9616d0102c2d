using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;

namespace EdgeWave.Core.Features
{
    /// <summary>Tells from each channel's rise in power on which side a seizure leads, and how far it reaches.</summary>
    /// <remarks>A few bipolar channels share too little to correlate across the head, as the paper's test for a generalized seizure needs.</remarks>
    internal sealed class Spread : Stage
    {
        /// <summary>The channel that has risen most, on the side that has risen most.</summary>
        public int LeadingChannel;

        /// <summary>A bit per channel on that side or in the middle.</summary>
        public int LeadingSide;

        /// <summary>A bit per channel that has risen to within 6 dB of the leading one.</summary>
        public int Channels;

        /// <summary>Generalized when three quarters of the channels take part and the sides rise alike; unknown unless both are seen.</summary>
        public SeizureKind Kind;

        // In the inputs' unit of 3/8 dB: 6 dB, and 1.5 dB.
        private const int InvolvedWithin = 16;
        private const int AlikeWithin = 4;

        private readonly ChannelFeatures _features;
        private readonly int[][] _inputs;
        private readonly int _left;
        private readonly int _right;

        public Spread(ChannelFeatures features, Montage montage)
        {
            _features = features;
            _inputs = features.Inputs;
            _left = montage.ChannelsIn(Regions.Left);
            _right = montage.ChannelsIn(Regions.Right);
        }

        public override void Begin()
        {
        }

        public override bool Step()
        {
            int seen = _features.Channels, leftLead = 0, leftCount = 0;
            for (int channel = 0; channel < _inputs.Length; channel++)
            {
                if ((seen & _left & (1 << channel)) != 0)
                {
                    leftLead += _inputs[channel][Feature.Asymmetry];
                    leftCount++;
                }
            }

            LeadingSide = seen & (leftLead > 0 ? ~_right : leftLead < 0 ? ~_left : -1);
            LeadingSide = LeadingSide == 0 ? seen : LeadingSide;
            Channels = Near(Highest()) & seen;
            bool isAlike = (leftLead < 0 ? -leftLead : leftLead) < AlikeWithin * leftCount;
            Kind = leftCount == 0 || (seen & _right) == 0 ? SeizureKind.Unknown
                : isAlike && 4 * IntegerMath.CountBits(Channels) >= 3 * IntegerMath.CountBits(seen) ? SeizureKind.Generalized
                : SeizureKind.Focal;
            return false;
        }

        private int Highest()
        {
            int highest = int.MinValue;
            for (int channel = 0; channel < _inputs.Length; channel++)
            {
                if ((LeadingSide & (1 << channel)) != 0 && _inputs[channel][Feature.LevelRise] > highest)
                {
                    highest = _inputs[channel][Feature.LevelRise];
                    LeadingChannel = channel;
                }
            }

            return highest;
        }

        private int Near(int rise)
        {
            int channels = 0;
            for (int channel = 0; channel < _inputs.Length; channel++)
            {
                channels |= _inputs[channel][Feature.LevelRise] > rise - InvolvedWithin ? 1 << channel : 0;
            }

            return channels;
        }
    }
}
