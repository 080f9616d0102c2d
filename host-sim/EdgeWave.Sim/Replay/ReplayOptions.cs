using EdgeWave.Core;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Faults;

namespace EdgeWave.Sim.Replay;

/// <summary>The device, and the world around it, for one replay.</summary>
public sealed record ReplayOptions(DetectorSettings Settings)
{
    /// <summary>The bytes of model files.</summary>
    public IReadOnlyList<byte[]> Models { get; init; } = [];

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>How far the chip's clock is off: 0.02 is 2 % fast.</summary>
    public double ClockError { get; init; }

    /// <summary>The peak of the mains hum added to every channel.</summary>
    public double HumMicrovolts { get; init; }

    /// <summary>The frequency of hum and of a mains fault; that of <see cref="Settings"/> if null.</summary>
    public double? HumHz { get; init; }

    /// <summary>The speed of the board's interpreter; 0 makes code take no time.</summary>
    public int InstructionsPerSecond { get; init; }

    /// <inheritdoc cref="BoardOptions.HasPauses"/>
    public bool HasPauses { get; init; }

    /// <summary>How long the simulated caregiver takes to acknowledge an alarm. Null leaves the radio free for a real one.</summary>
    public double? AcknowledgeAfterSeconds { get; init; } = 5;

    /// <summary>The simulated caregiver asks for the EEG stream, as the hub does.</summary>
    internal bool Streams { get; init; }

    /// <summary>Seeds the board's random numbers, such as the identity of its log.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Is told the share done, 0 to 1.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Is handed the detector whenever its revision changes, and the time in the recording of its latest whole second.</summary>
    public Action<SeizureDetector, double>? OnRevision { get; init; }

    /// <summary>Is handed the board once, before it is powered on.</summary>
    public Action<VirtualBoard>? OnBoard { get; init; }
}
