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

    /// <summary>Null for a model that does not run beside the default detector; so is <see cref="Gate"/>.</summary>
    public Comparison? Comparison { get; init; }

    public double? Gate { get; init; }

    /// <summary>How many of the wearer's habits the model holds the default detector back on.</summary>
    public int Habits { get; init; }

    /// <summary>Null unless it was tried on other EEG.</summary>
    public BackgroundFigures? Background { get; init; }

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

    internal static DataSummary Of(TrainingSet set, IReadOnlyList<Window> windows) => new(
        set.Target, set.Recordings.Count, windows.Where(window => window.IsTarget).DistinctBy(window => window.Episode).Count(),
        [.. Enumerable.Range(0, set.Montage.Count).Select(set.Montage.Label)], set.RateHz,
        windows.Count(window => window.IsTarget), windows.Count(window => !window.IsTarget), set.Rejected);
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
    public double Sensitivity => Seizures == 0 ? 0 : (double)Found / Seizures;
}

/// <summary>What the wearable would have done on the held-out EEG, with the default detector alone and with the model beside it.</summary>
public sealed record Comparison(AlarmFigures Default, AlarmFigures WithModel)
{
    private const double WorthwhileSeconds = 2;

    /// <summary>It is worse in neither seizures nor false alarms, and is better in one of them or in latency.</summary>
    public bool IsBetter => WithModel.Found >= Default.Found && WithModel.FalseAlarms <= Default.FalseAlarms
        && (WithModel.Found > Default.Found || WithModel.FalseAlarms < Default.FalseAlarms || WithModel.MedianLatencySeconds <= Default.MedianLatencySeconds - WorthwhileSeconds);

    internal IEnumerable<string> Advice => IsBetter ? [] : ["on held-out EEG the wearable is no better with this model than without it: do not upload it"];
}

/// <summary>The alarms that a model would have added on other EEG: as trained, and with its threshold as written.</summary>
public sealed record BackgroundFigures(double Hours, int AlarmsAsTrained, int Alarms);
