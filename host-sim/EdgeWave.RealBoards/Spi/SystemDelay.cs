using System.Diagnostics;
using EdgeWave.Ads1299;

namespace EdgeWave.RealBoards.Spi;

internal sealed class SystemDelay : IDelay
{
    // Windows sleeps in ticks of 16 ms, which is four frames.
    private static readonly int ShortestSleepMicroseconds = OperatingSystem.IsWindows() ? 16_000 : 1_000;

    public void WaitMicroseconds(int microseconds)
    {
        long start = Stopwatch.GetTimestamp();
        if (microseconds >= ShortestSleepMicroseconds)
        {
            Thread.Sleep(microseconds / 1000);
        }

        while (Stopwatch.GetElapsedTime(start).TotalMicroseconds < microseconds)
        {
            Thread.Yield();
        }
    }
}
