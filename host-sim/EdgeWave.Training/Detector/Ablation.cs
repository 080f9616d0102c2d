using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Features;
using EdgeWave.Evaluation.Corpus;
using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Training.Detector;

/// <summary>One way of training, and the seizures that it finds at each allowed rate of false alarms, as a mean over repeats.</summary>
public sealed record AblationRow(string Change, IReadOnlyList<AblationPoint> Points);

public sealed record AblationPoint(double FalseAlarmsPerHour, double Found, double? MedianLatencySeconds);

/// <summary>Measures what each feature and each kind of training data adds, by training without it.</summary>
/// <remarks>
/// A row takes many fits, so patients are left out in groups, and the floating-point network's scores go straight into the core's
/// evidence sum. Each row gets its own threshold: the one that finds most within the allowed false alarms.
/// </remarks>
public static class Ablation
{
    private const int Groups = 7;
    private const int Repeats = 3;

    // The rest of a second's analysis comes before the alarm.
    private const double DecisionSeconds = 0.5;

    private static readonly double[] AllowedRates = [0.25, 1];
    private static readonly int[] ThresholdPercents = [.. Enumerable.Range(-16, 48).Select(step => (int)(100 * Math.Pow(2, step / 12.0)))];

    private static readonly Change[] Changes =
    [
        new("nothing"),
        new("without the rise of line length", Without: [Feature.LineLengthRise]),
        new("without either rise", Without: [Feature.LineLengthRise, Feature.LevelRise]),
        new("without the bands' shares", Without: [.. Enumerable.Range(Feature.BandShare, Feature.Bands)]),
        new("without size", Without: [Feature.Size]),
        new("without the strongest rhythm", Without: [Feature.Peakiness, Feature.RhythmFrequency]),
        new("without steadiness", Without: [Feature.Steadiness]),
        new("without asymmetry", Without: [Feature.Asymmetry, Feature.Lopsidedness]),
        new("without the channel's place", Without: [Feature.NearEye, Feature.AtBack, Feature.OnTop]),
        new("with the PBI against its threshold", With: [Feature.BandPowerExcess]),
        new("with the PBI and the distance network", With: [Feature.BandPowerExcess, Feature.Connection]),
        new("trained without synthetic patterns", Untrained: [Variation.Artefacts, Variation.Sleep, Variation.Drowsy]),
        new("trained without altered copies", Untrained: [Variation.Pace, Variation.State, Variation.FewChannels, Variation.Focal, Variation.Faint]),
    ];

    public static IReadOnlyList<AblationRow> Of(DetectorCorpus corpus, Action<double> progress)
    {
        AlarmScore[][] curves = Jobs.Run(Changes.Length * Repeats, job => Curve(corpus, Changes[job / Repeats], seed: job % Repeats), progress);
        return [.. curves.Chunk(Repeats).Select((repeats, i) => new AblationRow(Changes[i].Name, [.. AllowedRates.Select(rate => PointAt(rate, repeats))]))];
    }

    private static AblationPoint PointAt(double rate, AlarmScore[][] curves)
    {
        AlarmScore?[] best = [.. curves.Select(curve => curve.Where(score => score.FalseAlarmsPerHour <= rate).MaxBy(score => score.Found))];
        return new AblationPoint(rate, best.Average(score => score?.Found ?? 0), best.Average(score => score?.MedianLatencySeconds));
    }

    private static AlarmScore[] Curve(DetectorCorpus corpus, Change change, int seed)
    {
        string[] patients = [.. corpus.Patients];
        new Random(seed).Shuffle(patients);

        // Dealt out with those who have seizures first, so that no group takes all of them.
        (FeatureTrack Track, int[] Scores)[] heldOut = [.. patients
            .OrderBy(patient => !corpus.Tracks.Any(track => track.Patient == patient && new Lessons([track]).HasBothClasses)).Index()
            .GroupBy(patient => patient.Index % Groups, patient => patient.Item).SelectMany(group =>
            {
                Network network = corpus.Fit(track => !group.Contains(track.Patient) && change.TrainsOn(track.Variation), change.Uses, seed);
                return corpus.Tracks.Where(track => track.Variation == Variation.Original && group.Contains(track.Patient))
                    .Select(track => (track, track.Moments.Select(moment => (int)(network.Score(moment) * EvidenceAccumulator.Unit)).ToArray()));
            })];
        return [.. ThresholdPercents.Select(percent => AlarmScore.Sum(heldOut.Select(held =>
            AlarmScore.Of(held.Track.Seizures, Alarms(held.Track, held.Scores, percent), held.Track.Seconds))))];
    }

    private static IEnumerable<double> Alarms(FeatureTrack track, int[] scores, int thresholdPercent)
    {
        var evidence = new EvidenceAccumulator(Sensitivity.Normal, thresholdPercent);
        var tracker = new SeizureTracker();
        foreach ((int i, Moment moment) in track.Moments.Index())
        {
            evidence.Add(moment.Second, scores[i], moment.ChannelCount, moment.IsConvulsing, isExplained: false);
            if (evidence.Percent >= 100 && tracker.Ask(moment.Second, evidence.Reason, evidence.OnsetSecond, evidence.LastSecond))
            {
                yield return moment.Second + DecisionSeconds;
            }

            tracker.CloseIfQuiet(moment.Second);
        }
    }

    private sealed record Change(string Name, int[]? Without = null, int[]? With = null, Variation[]? Untrained = null)
    {
        public bool Uses(int feature) => With?.Contains(feature) == true || (DetectorCorpus.IsUsedByDefault(feature) && Without?.Contains(feature) != true);

        public bool TrainsOn(Variation variation) => Untrained?.Contains(variation) != true;
    }
}
