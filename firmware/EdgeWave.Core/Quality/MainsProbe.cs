namespace EdgeWave.Core.Quality
{
    /// <summary>Tells mains that is too heavy to filter out from muscle, which can be as large: mains is a pure tone.</summary>
    /// <remarks>In: 10 frames in a row of 24-bit counts. Sums stay within 64 bits.</remarks>
    internal sealed class MainsProbe
    {
        /// <summary>A bit per channel that hummed at its last two looks; muscle can pass for a tone once.</summary>
        public int HeavyChannels;

        // A tone of 2 mV at 50 or 60 Hz moves about 1.2 mV from one frame to the next.
        private const int HeavyMeanStep = Sampling.CountsPerMillivolt * 12 / 10;

        // Zeros at 50 and at 60 Hz: the taps are 1, Outer, Middle, Outer, 1, in Q8.
        private const int Outer = -190, Middle = 532;

        private const int Looks = 5;

        private readonly int[] _steps = new int[Looks + 4];
        private int _hummed;

        public void Look(int[][] frames, int channel)
        {
            int[] steps = _steps;
            int size = 0;
            for (int i = 0; i < steps.Length; i++)
            {
                int step = steps[i] = frames[i + 1][channel] - frames[i][channel];
                size += step < 0 ? -step : step;
            }

            bool isLarge = size > HeavyMeanStep * steps.Length;
            int bit = 1 << channel;
            int hums = isLarge && Residue() < (long)size * 256 * 3 / 4 * Looks / steps.Length ? bit : 0;
            HeavyChannels = (HeavyChannels & ~bit) | (hums & _hummed);
            _hummed = (_hummed & ~bit) | hums;
        }

        private long Residue()
        {
            int[] steps = _steps;
            long residue = 0;
            for (int i = 0; i < Looks; i++)
            {
                long left = (256L * (steps[i] + steps[i + 4])) + ((long)Outer * (steps[i + 1] + steps[i + 3])) + ((long)Middle * steps[i + 2]);
                residue += left < 0 ? -left : left;
            }

            return residue;
        }
    }
}
