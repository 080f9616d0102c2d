using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Follows one edge of the chip's square wave through amplifiers, converter, bus, driver and the core's filters.</summary>
    internal static class TestSignalCheck
    {
        // From -1.875 mV to 1.875 mV. A fifth either way admits any sound chip, and no neighbouring gain.
        private const int SwingCounts = 3750 * Sampling.CountsPerMillivolt / 1000;
        private const int MinSwingCounts = SwingCounts * 4 / 5;
        private const int MaxSwingCounts = SwingCounts * 6 / 5;

        // Over a period of the slower test signal, so a whole edge must come.
        private const int TimeoutMicroseconds = 1_200_000;
        private const int PollMicroseconds = 1000;
        private const int SettlingFrames = 4;

        /// <summary>The driver must have been started on the test signal. Blocks until just after the first edge.</summary>
        /// <remarks>The filters are tried in a detector of their own, for which the heap has no room beside the real one.</remarks>
        public static bool Passes(Ads1299Driver driver, IClock clock, int channelCount, bool triesFilters)
        {
            int[] low = new int[channelCount], high = new int[channelCount];
            int frames = 0, framesSinceEdge = 0;
            long start = clock.Microseconds();
            while (framesSinceEdge < SettlingFrames && clock.Microseconds() - start < TimeoutMicroseconds)
            {
                if (driver.Read() <= 0)
                {
                    clock.WaitMicroseconds(PollMicroseconds);
                    continue;
                }

                Widen(low, high, driver.Counts, frames++ == 0);
                if (high[0] - low[0] >= MinSwingCounts)
                {
                    framesSinceEdge++;
                }
            }

            bool passes = true;
            for (int channel = 0; channel < channelCount; channel++)
            {
                passes &= high[channel] - low[channel] >= MinSwingCounts && high[channel] - low[channel] <= MaxSwingCounts;
            }

            return passes && (!triesFilters || SurvivesFilters(low[0], high[0]));
        }

        private static void Widen(int[] low, int[] high, int[] counts, bool isFirst)
        {
            for (int channel = 0; channel < low.Length; channel++)
            {
                if (isFirst || counts[channel] < low[channel])
                {
                    low[channel] = counts[channel];
                }

                if (isFirst || counts[channel] > high[channel])
                {
                    high[channel] = counts[channel];
                }
            }
        }

        // The measured levels stand in for a second of live frames, which would hold up the start.
        private static bool SurvivesFilters(int low, int high)
        {
            int[] unplaced = { Electrodes.None };
            var detector = new SeizureDetector(new DetectorSettings(Profile.Wearable, new Montage(unplaced, unplaced)));
            int[] frame = new int[1];
            for (int i = 0; i < Sampling.FramesPerSecond; i++)
            {
                frame[0] = i < Sampling.FramesPerSecond / 2 ? low : high;
                detector.Push(frame, 0, 0);
            }

            int peak = 0;
            foreach (int sample in detector.Signal.Channels[0])
            {
                peak = sample > peak ? sample : peak;
            }

            // The drift filter has eaten into the step by the time the decimator lets it through.
            return peak >= MinSwingCounts / 2 && peak <= MaxSwingCounts;
        }
    }
}
