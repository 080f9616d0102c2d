using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;

namespace EdgeWave.Core.Features
{
    /// <summary>Tells from each channel's rise in power where a seizure leads and how far it reaches.</summary>
    /// <remarks>A few bipolar channels share too little to correlate across the head, as the paper's test for a generalized seizure needs.</remarks>
    internal sealed class Spread
    {
        public int LeadingChannel;

        /// <summary>A bit per channel that has risen to within 6 dB of the leading one.</summary>
        public int Channels;

        /// <summary>Generalized when three quarters of the channels take part; unknown unless both sides are seen.</summary>
        public SeizureKind Kind;

        private const int InvolvedWithin = 2 * IntegerMath.LogUnit;

        private readonly int _left;
        private readonly int _right;

        public Spread(Montage montage)
        {
            _left = montage.ChannelsIn(Regions.Left);
            _right = montage.ChannelsIn(Regions.Right);
        }

        public void Measure(int[] rises, int seen)
        {
            int highest = int.MinValue, involved = 0;
            for (int channel = 0; channel < rises.Length; channel++)
            {
                if ((seen & (1 << channel)) != 0 && rises[channel] > highest)
                {
                    highest = rises[channel];
                    LeadingChannel = channel;
                }
            }

            for (int channel = 0; channel < rises.Length; channel++)
            {
                involved |= rises[channel] > highest - InvolvedWithin ? 1 << channel : 0;
            }

            Channels = involved & seen;
            Kind = !IsBilateral(seen) ? SeizureKind.Unknown
                : IsBilateral(Channels) && 4 * IntegerMath.CountBits(Channels) >= 3 * IntegerMath.CountBits(seen) ? SeizureKind.Generalized
                : SeizureKind.Focal;
        }

        private bool IsBilateral(int channels) => (channels & _left) != 0 && (channels & _right) != 0;
    }
}
