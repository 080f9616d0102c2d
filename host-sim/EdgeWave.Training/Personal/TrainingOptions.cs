using EdgeWave.Core.Codebooks;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Training.Personal;

public sealed record TrainingOptions
{
    public const int LongestSegmentSeconds = RunningBag.MaxWindows;

    /// <summary>The seconds in a bag of the preictal task, as in the papers.</summary>
    public int SegmentSeconds { get; init; } = 60;

    /// <summary>The values of k to choose among; empty for all that the profile allows.</summary>
    public IReadOnlyList<int> Waveforms { get; init; } = [];

    /// <summary>The values of P to choose among, in samples; empty for all that the profile allows.</summary>
    public IReadOnlyList<int> Lengths { get; init; } = [];

    /// <summary>A personal model's threshold lets the held-out background raise at most this many.</summary>
    public double FalseAlarmsPerDay { get; init; } = 1;

    /// <summary>A personal model also learns the wearer's habits, on which it holds the default detector back.</summary>
    internal bool HoldsBack { get; init; }

    /// <summary>Other EEG, on which a personal model must be quiet too.</summary>
    internal TrainingSet? Background { get; init; }

    /// <summary>False shows what a personal model does without its codebooks.</summary>
    internal bool WeighsWaveforms { get; init; } = true;
}
