using EdgeWave.Recordings.Events;

namespace EdgeWave.Evaluation.Scoring;

/// <summary>SzCORE's event scoring, as timescoring 0.0.7 does it with its defaults. A ratio that is undefined is null.</summary>
public sealed record EventScore(int ReferenceEvents, int TruePositives, int FalsePositives, double? DurationSeconds)
{
    private const int CellsPerSecond = 10;
    private const double ToleranceStartSeconds = 30;
    private const double ToleranceEndSeconds = 60;
    private const double MergeUnderSeconds = 90;
    private const double SplitOverSeconds = 300;

    public int FalseNegatives => ReferenceEvents - TruePositives;

    public double? Sensitivity => Ratio(TruePositives, ReferenceEvents);

    public double? Precision => Ratio(TruePositives, TruePositives + FalsePositives);

    public double? F1 => Ratio(2 * TruePositives, (2 * TruePositives) + FalsePositives + FalseNegatives);

    public double? FalsePositivesPerDay => Ratio((double)FalsePositives * TimeSpan.SecondsPerDay, DurationSeconds);

    /// <summary>Events may come in any order and overlap. What lies outside the recording is cut off, if its length is known.</summary>
    public static EventScore Of(IEnumerable<Seizure> reference, IEnumerable<Seizure> hypothesis, double? recordingSeconds)
    {
        double end = recordingSeconds ?? double.PositiveInfinity;
        Stretch[] windows = [.. MergeAndSplit(reference, end)
            .Select(seizure => new Stretch(seizure.Start - ToleranceStartSeconds, seizure.End + ToleranceEndSeconds))];
        Stretch[] detections = [.. MergeAndSplit(hypothesis, end)];
        return new EventScore(
            windows.Length,
            windows.Count(window => detections.Any(window.SharesACellWith)),
            detections.Count(detection => !windows.Any(detection.SharesACellWith)),
            recordingSeconds);
    }

    /// <summary>Pools the counts.</summary>
    public static EventScore Sum(IEnumerable<EventScore> scores) => scores.Aggregate(new EventScore(0, 0, 0, 0), (sum, next) => new EventScore(
        sum.ReferenceEvents + next.ReferenceEvents, sum.TruePositives + next.TruePositives, sum.FalsePositives + next.FalsePositives, sum.DurationSeconds + next.DurationSeconds));

    private static IEnumerable<Stretch> MergeAndSplit(IEnumerable<Seizure> events, double recordingSeconds)
    {
        var merged = new List<Stretch>();
        foreach (Seizure next in events.Where(next => next.Onset < recordingSeconds && next.End >= 0).OrderBy(next => next.Onset))
        {
            double end = Math.Min(next.End, recordingSeconds);
            if (merged.Count > 0 && Tidy(next.Onset - merged[^1].End) < MergeUnderSeconds)
            {
                merged[^1] = merged[^1] with { End = Math.Max(merged[^1].End, end) };
            }
            else
            {
                merged.Add(new Stretch(Math.Max(next.Onset, 0), end));
            }
        }

        foreach (Stretch whole in merged)
        {
            double start = whole.Start;
            for (; Tidy(whole.End - start) > SplitOverSeconds; start += SplitOverSeconds)
            {
                yield return new Stretch(start, start + SplitOverSeconds);
            }

            yield return whole with { Start = start };
        }
    }

    // A gap written as exactly 90.00 s must not become 89.999... on its way through binary fractions.
    private static double Tidy(double seconds) => Math.Round(seconds, 6);

    private static double? Ratio(double part, double? whole) => whole > 0 ? part / whole : null;

    private readonly record struct Stretch(double Start, double End)
    {
        public bool SharesACellWith(Stretch other) => Cell(Math.Max(Start, other.Start)) < Cell(Math.Min(End, other.End));

        private static double Cell(double seconds) => Math.Round(seconds * CellsPerSecond);
    }
}
