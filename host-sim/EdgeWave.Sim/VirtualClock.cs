using System.Runtime.CompilerServices;
using EdgeWave.Ads1299;
using EdgeWave.Sim.Metering;

namespace EdgeWave.Sim;

/// <summary>Simulated time. It passes when something waits and, under the meter, as the firmware works.</summary>
/// <param name="instructionsPerSecond">The rating that the device's speed probe finds inside <c>MeteredFirmware.Run</c>; 0 makes code take no time.</param>
public sealed class VirtualClock(int instructionsPerSecond = 0) : IDelay
{
    public const long NanosecondsPerSecond = 1_000_000_000;

    private readonly double _nanosecondsPerWeight = instructionsPerSecond > 0 ? (double)NanosecondsPerSecond / instructionsPerSecond / Work.WeightPerUnit : 0;
    private readonly long _weightAtStart = Tally.Total.Weight;
    private long _waitedNanoseconds;

    public long Nanoseconds => CodeTakesTime ? _waitedNanoseconds + WorkedNanoseconds() : _waitedNanoseconds;

    public double Seconds => (double)Nanoseconds / NanosecondsPerSecond;

    internal bool CodeTakesTime => _nanosecondsPerWeight > 0;

    public void Advance(long nanoseconds) => _waitedNanoseconds += Math.Max(0, nanoseconds);

    /// <summary>Does nothing if that moment has passed.</summary>
    public void AdvanceTo(long nanoseconds) => Advance(nanoseconds - Nanoseconds);

    public void WaitMicroseconds(int microseconds) => Advance(microseconds * 1000L);

    // Kept apart, so that the reading of a clock with no meter is inlined.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private long WorkedNanoseconds() => (long)((Tally.Total.Weight - _weightAtStart) * _nanosecondsPerWeight);
}
