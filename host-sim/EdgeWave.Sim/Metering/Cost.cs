namespace EdgeWave.Sim.Metering;

/// <summary>What the firmware cost from its first frame on. Instructions are IL, a call counted as 3; a second is 250 frames.</summary>
/// <remarks>A unit is time: one mean instruction of the loop that rates a board. It weighs each kind of instruction, and the platform's calls.</remarks>
public sealed record Cost
{
    public const int BusySpanSeconds = 10;

    public required double Seconds { get; init; }

    public required long MeanPerSecond { get; init; }

    /// <summary>The mean over the busiest <see cref="BusySpanSeconds"/> seconds.</summary>
    public required long BusiestPerSecond { get; init; }

    public required int BusiestFromSecond { get; init; }

    /// <summary>The units that calls into the platform and garbage collections take.</summary>
    public long PlatformPerSecond { get; init; }

    /// <summary>The firmware's own instructions by their weights, and <see cref="PlatformPerSecond"/>.</summary>
    public long UnitsPerSecond { get; init; }

    /// <summary>The same over the span of <see cref="BusiestPerSecond"/>.</summary>
    public long BusiestUnitsPerSecond { get; init; }

    /// <summary>What calls into the platform allocate.</summary>
    public long GarbageBytesPerSecond { get; init; }

    public required long WorstFrame { get; init; }

    public required double WorstFrameAtSecond { get; init; }

    /// <summary>A pass of the loop that finds no frame. Such passes only fill spare time, so no other figure holds them.</summary>
    public required long IdlePoll { get; init; }

    public required long BytesAllocatedAfterStart { get; init; }

    public required IReadOnlyList<string> AllocatingMethods { get; init; }

    /// <summary>All that the device object and static fields keep alive, as nanoCLR lays it out.</summary>
    public required long WorkingBytes { get; init; }

    /// <summary><see cref="WorkingBytes"/> by the namespace of the object that holds them.</summary>
    public required IReadOnlyDictionary<string, long> WorkingBytesByOwner { get; init; }

    /// <summary>The dearest first.</summary>
    public required IReadOnlyList<StageCost> Stages { get; init; }

    /// <summary>The dearest first, each without the methods that it calls.</summary>
    public required IReadOnlyList<MethodCost> Methods { get; init; }
}

/// <param name="Name">In kebab case.</param>
/// <param name="MeanPerSecond">Over the whole run.</param>
/// <param name="BusiestPerSecond">Over this stage's own busiest span.</param>
/// <param name="InWorstFrame">Its share of the run's worst frame.</param>
/// <param name="LargestStep">Its longest single step; 0 for code that is not cut into steps.</param>
public sealed record StageCost(string Name, long MeanPerSecond, long BusiestPerSecond, long InWorstFrame, long LargestStep)
{
    /// <summary>With its calls into the platform.</summary>
    public long UnitsPerSecond { get; init; }
}

public sealed record MethodCost(string Name, long MeanPerSecond)
{
    /// <summary>With its calls into the platform.</summary>
    public long UnitsPerSecond { get; init; }
}
