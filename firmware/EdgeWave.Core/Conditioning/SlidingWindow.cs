using System;

namespace EdgeWave.Core.Conditioning
{
    /// <summary>The latest samples of each channel, oldest first, in counts within <see cref="Sampling.FilteredLimitCounts"/>.</summary>
    /// <remarks>
    /// Samples 0 to Length - 1 stay still for a whole hop while the next hop is written behind them,
    /// so stages read them over many frames with no copy and no ring arithmetic.
    /// </remarks>
    public sealed class SlidingWindow
    {
        public readonly int[][] Channels;
        public readonly int Length;
        public readonly int Hop;

        internal SlidingWindow(int channelCount, int length, int hop)
        {
            Length = length;
            Hop = hop;
            Channels = new int[channelCount][];
            for (int channel = 0; channel < channelCount; channel++)
            {
                Channels[channel] = new int[length + hop];
            }
        }

        /// <summary>Takes in the hop just written. The next starts as zeros, which is what a gap in the frames leaves.</summary>
        internal void Slide()
        {
            int length = Length;
            int hop = Hop;
            foreach (int[] samples in Channels)
            {
                Array.Copy(samples, hop, samples, 0, length);
                Array.Clear(samples, length, hop);
            }
        }
    }
}
