using EdgeWave.Sim.Replay;

namespace EdgeWave.Sim.Metering;

/// <summary>What the wearable profile may cost, on an interpreter of about a million instructions a second on a board with PSRAM.</summary>
public static class Budget
{
    /// <summary>Holds for the busiest ten seconds too, which a seizure brings.</summary>
    public const int InstructionsPerSecond = 500_000;

    public const int InstructionsPerFrame = 3000;
    public const int WorkingBytes = 96 * 1024;
    public const int GarbageBytesPerSecond = 10 * 1024;

    /// <summary>Replays the EEG through the nanoFramework build of the firmware.</summary>
    public static Cost Measure(IEegSource source, ReplayOptions options) => MeteredFirmware.Measure(() => Replayer.Run(source, options));

    public static bool Allows(Cost cost) =>
        cost is { BusiestPerSecond: <= InstructionsPerSecond, WorstFrame: <= InstructionsPerFrame, WorkingBytes: <= WorkingBytes, BytesAllocatedAfterStart: 0 }
            and { UnitsPerSecond: <= InstructionsPerSecond, GarbageBytesPerSecond: <= GarbageBytesPerSecond };
}
