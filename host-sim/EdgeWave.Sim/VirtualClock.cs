using EdgeWave.Ads1299;
using EdgeWave.Sim.Metering;

namespace EdgeWave.Sim;

/// <summary>Simulated time. It passes when something waits and, under the meter, as the firmware executes instructions.</summary>
/// <param name="instructionsPerSecond">The interpreter's speed inside <c>MeteredFirmware.Run</c>; 0 makes code take no time.</param>
public sealed class VirtualClock(int instructionsPerSecond = 0) : IDelay
{
    public const long NanosecondsPerSecond = 1_000_000_000;

    private readonly double _nanosecondsPerInstruction = instructionsPerSecond > 0 ? (double)NanosecondsPerSecond / instructionsPerSecond : 0;
    private readonly long _instructionsAtStart = Tally.Instructions;
    private long _waitedNanoseconds;

    public long Nanoseconds => _waitedNanoseconds + (long)((Tally.Instructions - _instructionsAtStart) * _nanosecondsPerInstruction);

    public double Seconds => (double)Nanoseconds / NanosecondsPerSecond;

    public void Advance(long nanoseconds) => _waitedNanoseconds += Math.Max(0, nanoseconds);

    /// <summary>Does nothing if that moment has passed.</summary>
    public void AdvanceTo(long nanoseconds) => Advance(nanoseconds - Nanoseconds);

    public void WaitMicroseconds(int microseconds) => Advance(microseconds * 1000L);
}
