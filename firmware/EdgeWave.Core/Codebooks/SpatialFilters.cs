namespace EdgeWave.Core.Codebooks
{
    /// <summary>Projects the channels onto two CSP filters at once: each weight holds both, in the halves of a long.</summary>
    /// <remarks>
    /// In: counts of 21 bits. A filter's absolute weights sum to at most <see cref="WeightSum"/>, so each half stays within 32 bits.
    /// Out: the sum less <see cref="OutputShift"/> bits, so 23. The lower half's sign borrows one unit of the upper, far below that.
    /// </remarks>
    internal static class SpatialFilters
    {
        public const int Channels = 8;
        public const int WeightSum = 2047;
        public const int OutputShift = 9;

        /// <summary>Adds one filter's weight for one channel to a pair; even filters take the lower half.</summary>
        public static void Pack(long[] pair, int filter, int channel, int weight) => pair[channel] += (long)weight << (32 * (filter & 1));

        /// <summary>Fills places <paramref name="from"/> up to <paramref name="to"/> of both signals, which end where the window does.</summary>
        public static void Project(long[] pair, int[][] channels, int from, int to, int[] even, int[] odd)
        {
            // Unrolled, from locals: a loop over the channels would cost three times as much.
            int[] c0 = channels[0], c1 = channels[1], c2 = channels[2], c3 = channels[3];
            int[] c4 = channels[4], c5 = channels[5], c6 = channels[6], c7 = channels[7];
            long w0 = pair[0], w1 = pair[1], w2 = pair[2], w3 = pair[3], w4 = pair[4], w5 = pair[5], w6 = pair[6], w7 = pair[7];
            do
            {
                int i = from + (Conditioning.FrontEnd.WindowSamples - Source.Samples);
                long sums = (w0 * c0[i]) + (w1 * c1[i]) + (w2 * c2[i]) + (w3 * c3[i]) + (w4 * c4[i]) + (w5 * c5[i]) + (w6 * c6[i]) + (w7 * c7[i]);
                even[from] = (int)sums >> OutputShift;
                odd[from] = (int)(sums >> (32 + OutputShift));
            }
            while (++from < to);
        }
    }
}
