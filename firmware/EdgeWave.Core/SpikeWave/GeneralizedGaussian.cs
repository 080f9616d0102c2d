namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Fits a zero-mean generalized Gaussian by its moments, in place of maximum likelihood.</summary>
    /// <remarks>The mean size over the root mean square depends on the shape alone, and so does the scale over the root mean square.</remarks>
    internal static class GeneralizedGaussian
    {
        private const int RatioBits = 6;
        private const int FirstRatio = 28;
        private const int FractionBits = 8;
        private const int ScaleBits = 12;

        // Q12, for ratios of 28/64 (shape 0.37) to 56/64 (uniform). Made by tests/oracles/spike_wave_tables.py.
        private static readonly short[] ScaleOverRms =
        {
            42, 60, 84, 116, 159, 213, 282, 369, 475, 605, 760, 945, 1161, 1412, 1699,
            2024, 2388, 2788, 3225, 3694, 4191, 4707, 5234, 5759, 6264, 6726, 7106, 7306, 7099,
        };

        /// <summary>The scale, in the unit of the moments, which are within 30 bits.</summary>
        public static int Scale(int meanSize, int rootMeanSquare)
        {
            if (rootMeanSquare == 0)
            {
                return 0;
            }

            short[] table = ScaleOverRms;
            int highest = ((table.Length - 1) << FractionBits) - 1;
            int place = (int)(((long)meanSize << (RatioBits + FractionBits)) / rootMeanSquare) - (FirstRatio << FractionBits);
            place = place < 0 ? 0 : place > highest ? highest : place;
            int row = place >> FractionBits, fraction = place - (row << FractionBits);
            int factor = table[row] + ((table[row + 1] - table[row]) * fraction >> FractionBits);
            return (int)((long)rootMeanSquare * factor >> ScaleBits);
        }
    }
}
