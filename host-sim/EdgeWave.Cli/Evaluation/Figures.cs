using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Cli.Evaluation;

/// <summary>How scores are written for a person. What is undefined is a dash.</summary>
internal static class Figures
{
    public static string Percent(double? share, Interval? interval = null) =>
        share is null ? "-" : $"{100 * share:0} %{(interval is null ? "" : $" ({100 * interval.Low:0}-{100 * interval.High:0})")}";

    public static string Rate(double? rate, Interval? interval = null) =>
        rate is null ? "-" : $"{rate:0.00}{(interval is null ? "" : $" ({interval.Low:0.00}-{interval.High:0.00})")}";

    public static string Seconds(double? seconds, Interval? interval = null) =>
        seconds is null ? "-" : $"{seconds:0.#} s{(interval is null ? "" : $" ({interval.Low:0} to {interval.High:0})")}";

    public static string Hours(double hours) => hours is > 0 and < 0.1 ? $"{hours:0.0000}" : $"{hours:0.00}";

    public static IEnumerable<string> Lines(EventScore score)
    {
        yield return $"  seizures found   {score.TruePositives} of {score.ReferenceEvents}";
        yield return $"  sensitivity      {Percent(score.Sensitivity, Interval.OfShare(score.TruePositives, score.ReferenceEvents))}";
        yield return $"  precision        {Percent(score.Precision, Interval.OfShare(score.TruePositives, score.TruePositives + score.FalsePositives))}";
        yield return $"  F1               {Rate(score.F1)}";
        if (score.DurationSeconds / TimeSpan.SecondsPerHour is not { } hours)
        {
            yield return $"  false positives  {score.FalsePositives}";
            yield break;
        }

        // Less than a day of EEG says nothing about a day, which has sleep and meals in it.
        (string unit, double exposure) = hours >= TimeSpan.HoursPerDay ? ("a day", hours / TimeSpan.HoursPerDay) : ("an hour", hours);
        yield return $"  false positives  {score.FalsePositives} in {Hours(hours)} h: {Rate(score.FalsePositives / exposure, Interval.OfRate(score.FalsePositives, exposure))} {unit}";
    }
}
