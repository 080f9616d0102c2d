namespace EdgeWave.Sim.Metering;

/// <summary>What some code cost. Time is a sum of <see cref="InstructionWeights"/>.</summary>
/// <param name="Instructions">The firmware's own, a call as 3.</param>
/// <param name="OwnWeight">The same instructions, each by its weight.</param>
/// <param name="PlatformWeight">Calls into the platform, and collections.</param>
/// <param name="GarbageBytes">What those calls allocated.</param>
internal readonly record struct Work(long Instructions, long OwnWeight, long PlatformWeight = 0, long GarbageBytes = 0)
{
    /// <summary>A unit is one mean instruction of the speed probe's loop, whose 29 weigh 299.</summary>
    public const double WeightPerUnit = 299.0 / 29;

    public long Weight => OwnWeight + PlatformWeight;

    public double Units => Weight / WeightPerUnit;

    public double PlatformUnits => PlatformWeight / WeightPerUnit;

    public static Work operator +(Work a, Work b) =>
        new(a.Instructions + b.Instructions, a.OwnWeight + b.OwnWeight, a.PlatformWeight + b.PlatformWeight, a.GarbageBytes + b.GarbageBytes);

    public static Work operator -(Work a, Work b) =>
        new(a.Instructions - b.Instructions, a.OwnWeight - b.OwnWeight, a.PlatformWeight - b.PlatformWeight, a.GarbageBytes - b.GarbageBytes);

    public static Work OfPlatform(int units, int garbageBytes) => new(0, 0, (long)(units * WeightPerUnit), garbageBytes);

    public static Work Sum(ReadOnlySpan<Work> parts)
    {
        Work sum = default;
        foreach (Work part in parts)
        {
            sum += part;
        }

        return sum;
    }
}
