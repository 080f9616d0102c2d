using EdgeWave.Core.Features;
using EdgeWave.Evaluation.Corpus;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Training.Detector.Augmentation;

namespace EdgeWave.Training.Detector;

/// <summary>One way of training, and the seizures that it finds at each allowed rate of false alarms, as a mean over repeats.</summary>
public sealed record AblationRow(string Change, IReadOnlyList<AblationPoint> Points);

public sealed record AblationPoint(double FalseAlarmsPerHour, double Found, double? MedianLatencySeconds);

/// <summary>Measures what each feature and each kind of training data adds, by training without it.</summary>
/// <remarks>
/// A row takes many fits, so people are left out in groups, and the floating-point network's scores go straight into the core's
/// evidence sum. Each row gets its own threshold: the one that finds most within the allowed false alarms.
/// </remarks>
public static class Ablation
{
    private const int Groups = 5;
    private const int Repeats = 2;

    private static readonly double[] AllowedRates = [0.25, 1];
    private static readonly InputChoice Usual = InputChoice.Default;

    private static readonly Change[] Changes =
    [
        new("nothing", Usual),
        new("without the adaptive thresholds", Usual.Without(Feature.LineLengthExcess, Feature.LevelExcess)),
        new("without any rise or threshold", Usual.Without(Feature.LineLengthRise, Feature.SlowLineLengthRise, Feature.LevelRise, Feature.BandRise, Feature.LineLengthExcess, Feature.LevelExcess)),
        new("without the bands' shares", Usual.Without([.. Enumerable.Range(Feature.BandShare, Feature.Bands)])),
        new("without muscle", Usual.Without(Feature.MuscleShare)),
        new("without the strongest rhythm", Usual.Without(Feature.Peakiness, Feature.RhythmFrequency, Feature.LastingPeakiness, Feature.RhythmDrift)),
        new("without steadiness", Usual.Without(Feature.Steadiness, Feature.LastingSteadiness)),
        new("without what lasts or evolves", Usual.Without(Feature.LastingPeakiness, Feature.LastingSteadiness, Feature.RhythmDrift)),
        new("without the likeness of spectra", Usual.Without(Feature.Likeness)),
        new("without asymmetry", Usual.Without(Feature.Asymmetry, Feature.Lopsidedness, Feature.LineLengthLopsidedness)),
        new("without the penalty", Usual, HasPenalty: false),
        new("with size", Usual.With(Feature.Size)),
        new("with the PBI and the distance network", Usual.WithOfHead(Feature.PbiExcess, Feature.Connection)),
        new("trained without synthetic patterns", Usual, Variation.Patterns),
        new("trained without activities", Usual, Variation.Activities),
        new("trained without noise", Usual, Variation.Noise),
        new("trained without mixed people", Usual, Variation.Mixed),
    ];

    public static IReadOnlyList<AblationRow> Of(DetectorCorpus corpus, Action<double> progress)
    {
        AlarmScore[][] curves = Jobs.Run(Changes.Length * Repeats, job => Curve(corpus, Changes[job / Repeats], seed: job % Repeats), progress);
        return [.. curves.Chunk(Repeats).Select((repeats, i) => new AblationRow(Changes[i].Name, [.. AllowedRates.Select(rate => PointAt(rate, repeats))]))];
    }

    private static AblationPoint PointAt(double rate, AlarmScore[][] curves)
    {
        AlarmScore?[] best = [.. curves.Select(curve => curve.Reverse().TakeWhile(score => score.FalseAlarmsPerHour <= rate).Reverse().MaxBy(score => score.Found))];
        return new AblationPoint(rate, best.Average(score => score?.Found ?? 0), best.Average(score => score?.MedianLatencySeconds));
    }

    private static AlarmScore[] Curve(DetectorCorpus corpus, Change change, int seed)
    {
        string[] patients = [.. corpus.Patients];
        new Random(seed).Shuffle(patients);

        // Recordings of few channels have a threshold of their own, so they are left aside unless they hold the seizures.
        FeatureTrack[] originals = [.. corpus.Tracks.Where(track => track.Variation == Variation.Original)];
        bool isFew = originals.Where(track => track.Seizures.Count > 0).All(track => track.HasFewChannels);
        HeldOutTrack[] heldOut = [.. CrossValidation.Deal(corpus, Groups, patients).SelectMany(group =>
        {
            Network network = corpus.Fit(track => track.Variation != change.Untrained && !track.Touches(person => group.Contains(person.Patient)), change.Inputs, seed);
            return originals.Where(track => track.HasFewChannels == isFew && group.Contains(track.Person.Patient))
                .Select(track => new HeldOutTrack(track, network, change.HasPenalty));
        })];
        return [.. HeldOutTrack.Thresholds.Select((_, at) => AlarmScore.Sum(heldOut.Select(held => held.Alarms[at])))];
    }

    private sealed record Change(string Name, InputChoice Inputs, Variation? Untrained = null, bool HasPenalty = true);
}
