using EdgeWave.Device;
using EdgeWave.Device.Ports;
using EdgeWave.Sim.Metering;

namespace EdgeWave.Sim.Board;

/// <summary>The board's timer beside the loop: it watches the loop each second, and now and then collects the garbage.</summary>
internal sealed class RuntimeTimer(VirtualClock clock, Wearable device, bool hasPauses)
{
    // An estimate for a heap in PSRAM, where a sweep misses the cache all the way.
    private const long CollectionPauseNanoseconds = 40_000_000;

    private long _dueNanoseconds = clock.Nanoseconds + VirtualClock.NanosecondsPerSecond;
    private long _garbageCollected = Tally.Total.GarbageBytes;
    private int _ticks;

    public bool TickIfDue()
    {
        if (clock.Nanoseconds < _dueNanoseconds)
        {
            return false;
        }

        // Ticks that were missed while the whole interpreter was held up are not made up for.
        _dueNanoseconds = clock.Nanoseconds + VirtualClock.NanosecondsPerSecond;
        Tally.Interrupt(PlatformCall.TimerTick);
        device.Watch();
        if (++_ticks % Hardware.SecondsBetweenCollections == 0)
        {
            Tally.Interrupt(PlatformCall.Collection(Tally.Total.GarbageBytes - _garbageCollected));
            _garbageCollected = Tally.Total.GarbageBytes;
            clock.Advance(hasPauses ? CollectionPauseNanoseconds : 0);
        }

        return true;
    }
}
