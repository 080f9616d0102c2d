using EdgeWave.Evaluation.Reports;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.Personal.Spatial;

namespace EdgeWave.Training.Personal;

/// <summary>What was trained, on what, and how it did on data that it had not seen.</summary>
public sealed record TrainingReport
{
    public required DataSummary Data { get; init; }

    public required int Folds { get; init; }

    /// <summary>The band of the codebooks.</summary>
    public required Band Band { get; init; }

    public required CandidateFigures Chosen { get; init; }

    public required BagFigures HeldOut { get; init; }

    /// <summary>What guessing gives.</summary>
    public required BagFigures Chance { get; init; }

    /// <summary>The chance of so high an AUC from labels that are unrelated to the EEG.</summary>
    public required double PValue { get; init; }

    public required bool BetterThanChance { get; init; }

    /// <summary>Null for a preictal model, which never alarms; so is <see cref="Alarms"/>.</summary>
    public required double? Threshold { get; init; }

    public required AlarmFigures? Alarms { get; init; }

    /// <summary>Why the figures, or the model, should not be trusted far.</summary>
    public required IReadOnlyList<string> Caveats { get; init; }

    public required IReadOnlyList<CandidateFigures> Candidates { get; init; }
}

/// <summary>The windows that were used.</summary>
public sealed record DataSummary(
    Target Target, int Recordings, int Seizures, IReadOnlyList<string> Channels, int RateHz, int TargetSeconds, int BackgroundSeconds, IReadOnlyDictionary<Artefact, int> RejectedSeconds)
{
    /// <summary>In words, for a person.</summary>
    public string Describe() =>
        $"{TargetSeconds} s of {Target.ClassNames().Target} EEG and {BackgroundSeconds} s of {Target.ClassNames().Background} EEG"
        + $" at {RateHz} Hz (recordings: {Recordings}, seizures: {Seizures}, channels: {Channels.Count})";

    public string DescribeRejected() => string.Join(", ", RejectedSeconds.Select(rule => $"{Words.Name(rule.Key)} {rule.Value} s"));

    internal static DataSummary Of(TrainingSet set, Folds folds) => new(
        set.Target, set.Recordings.Count, folds.Episodes, [.. Enumerable.Range(0, set.Montage.Count).Select(set.Montage.Label)], set.RateHz,
        folds.Windows.Count(window => window.IsTarget), folds.Windows.Count(window => !window.IsTarget), set.Rejected);
}

/// <summary>A model that was tried, with its cross-validated MCC. The device's cost is null for one that it cannot run.</summary>
public sealed record CandidateFigures(int Waveforms, int Length, int Stride, string Classifier, int? InstructionsPerSecond, double Mcc);

/// <summary>How well bags are told apart, where a score above zero means the target class.</summary>
public sealed record BagFigures(double Mcc, double Auc, double Precision, double Recall)
{
    internal static BagFigures Of(double[] scores, bool[] isTarget)
    {
        var table = Confusion.Of(scores.Zip(isTarget, (score, target) => (score > 0, target)));
        return Rounded(table.Mcc, Ranking.Auc(scores, isTarget), table.Precision, table.Recall);
    }

    /// <summary>Of a guesser that names the target class as often.</summary>
    internal static BagFigures ByChance(double[] scores, bool[] isTarget) =>
        Rounded(0, 0.5, isTarget.Average(target => target ? 1 : 0), scores.Average(score => score > 0 ? 1 : 0));

    private static BagFigures Rounded(double mcc, double auc, double precision, double recall) =>
        new(Math.Round(mcc, 3), Math.Round(auc, 3), Math.Round(precision, 3), Math.Round(recall, 3));
}

/// <summary>What the personal model's alarm did on held-out seizures and background.</summary>
public sealed record AlarmFigures(int Seizures, int Found, int FalseAlarms, double BackgroundHours, double? MedianLatencySeconds)
{
    public double Sensitivity => (double)Found / Seizures;
}
