using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Features
{
    /// <summary>What the classifier knows of the whole head: the mean channel, and the paper's band power and distance network.</summary>
    internal sealed class HeadContext : Stage
    {
        public readonly int[] Inputs = new int[Feature.InContext];

        private readonly ChannelFeatures _features;
        private bool _isDone;

        public HeadContext(ChannelFeatures features) => _features = features;

        /// <summary>Takes an epoch's result. One that was no candidate gives zeros, as does having none yet.</summary>
        public void TakeEpoch(int pbi, int threshold, int connectionPercent)
        {
            Inputs[Feature.BandPowerExcess] = pbi > threshold ? IntegerMath.Clamp(8 + ((IntegerMath.Log2(pbi) - IntegerMath.Log2(threshold)) >> 5), 64) : 0;
            Inputs[Feature.Connection] = connectionPercent / 2;
        }

        public override void Begin() => _isDone = false;

        public override int Step()
        {
            if (_isDone)
            {
                return 0;
            }

            int[] sums = _features.Sums, inputs = Inputs;
            int count = IntegerMath.CountBits(_features.Channels);
            for (int i = 0; i < Feature.PerChannel; i++)
            {
                inputs[i] = sums[i] / count;
            }

            _isDone = true;
            return 540;
        }
    }
}
