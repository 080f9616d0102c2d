using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Measures the board's speed by timing a loop whose instructions are known.</summary>
    internal static class SpeedProbe
    {
        public const int MaxInstructionsPerSecond = 1_000_000_000;

        private const int Rounds = 256;

        // Counted as the instruction meter does, a call as 3. A test holds it to the meter.
        private const int InstructionsPerRound = 29;

        // The best of a few runs leaves out a garbage collection or a Bluetooth event.
        private const int Runs = 3;

        public static int Measure(IClock clock)
        {
            int[] samples = new int[Rounds];
            long best = long.MaxValue;
            for (int run = 0; run < Runs; run++)
            {
                long start = clock.Microseconds();
                Filter(samples);
                long microseconds = clock.Microseconds() - start;
                best = microseconds < best ? microseconds : best;
            }

            long speed = best > 0 ? Rounds * InstructionsPerRound * 1_000_000L / best : MaxInstructionsPerSecond;
            return speed < MaxInstructionsPerSecond ? (int)speed : MaxInstructionsPerSecond;
        }

        // Array access, arithmetic and a call, like the core's own loops.
        private static void Filter(int[] samples)
        {
            int level = 0;
            for (int i = 0; i < Rounds; i++)
            {
                level = Smooth(level, samples[i] + i);
                samples[i] = level;
            }
        }

        private static int Smooth(int level, int sample) => level + ((sample - level) >> 3);
    }
}
