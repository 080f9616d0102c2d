using EdgeWave.Core.Models;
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

    public static bool Allows(Cost cost) => Allows(cost, InstructionsPerSecond);

    /// <summary>A wearer's own models and the EEG stream may take a faster board.</summary>
    internal static int PerSecond(ReplayOptions options) =>
        options.Streams || options.Models.Any(model => ModelFile.KindOf(model) is ModelKind.Personal or ModelKind.Preictal) ? 600_000 : InstructionsPerSecond;

    internal static bool Allows(Cost cost, int perSecond) => cost.BusiestPerSecond <= perSecond && cost.UnitsPerSecond <= perSecond
        && cost is { WorstFrame: <= InstructionsPerFrame, WorkingBytes: <= WorkingBytes, BytesAllocatedAfterStart: 0, GarbageBytesPerSecond: <= GarbageBytesPerSecond };
}
