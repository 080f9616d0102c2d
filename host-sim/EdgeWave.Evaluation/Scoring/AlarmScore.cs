using EdgeWave.Recordings.Events;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Evaluation.Scoring;

/// <summary>Scores the moments at which the caregiver was told. It is stricter than SzCORE, which scores spans and allows a minute's delay.</summary>
/// <remarks>
/// A seizure is found when an alarm rises between 10 s before its onset and 10 s after its end. Any other alarm is false,
/// and false alarms under 90 s apart count once. One in the minute after a seizure is merely late, and counts as neither.
/// </remarks>
/// <param name="Seizures">The labelled seizures.</param>
/// <param name="FalseAlarms">The alarms with no seizure.</param>
/// <param name="Hours">The EEG in which an alarm would have been false.</param>
/// <param name="Latencies">For each seizure found, the seconds from its onset to its first alarm.</param>
public sealed record AlarmScore(int Seizures, int FalseAlarms, double Hours, IReadOnlyList<double> Latencies)
{
    private const double ToleranceSeconds = 10;
    private const double AftermathSeconds = 60;
    private const double SameAlarmSeconds = 90;

    public int Found => Latencies.Count;

    public double? Sensitivity => Seizures > 0 ? (double)Found / Seizures : null;

    public double? FalseAlarmsPerHour => Hours > 0 ? FalseAlarms / Hours : null;

    public double? MedianLatencySeconds => Found > 0 ? Latencies.Median() : null;

    public static AlarmScore Of(IEnumerable<Seizure> seizures, IEnumerable<double> alarmTimes, double recordingSeconds)
    {
        Seizure[] labelled = [.. seizures.OrderBy(seizure => seizure.Onset)];
        double[] alarms = [.. alarmTimes.Order()];
        double[] latencies = [.. labelled.SelectMany(seizure =>
            alarms.Where(at => IsNear(seizure, at)).Take(1).Select(at => Math.Round(at - seizure.Onset, 3)))];
        double[] stray = [.. alarms.Where(at => !labelled.Any(seizure => IsExcused(seizure, at, at)))];
        int falseAlarms = stray.Where((at, i) => i == 0 || at - stray[i - 1] >= SameAlarmSeconds).Count();
        return new AlarmScore(labelled.Length, falseAlarms, SeizureFreeSeconds(labelled, recordingSeconds) / TimeSpan.SecondsPerHour, latencies);
    }

    public static AlarmScore Sum(IEnumerable<AlarmScore> scores)
    {
        AlarmScore[] all = [.. scores];
        return new AlarmScore(all.Sum(s => s.Seizures), all.Sum(s => s.FalseAlarms), all.Sum(s => s.Hours), [.. all.SelectMany(s => s.Latencies)]);
    }

    internal static bool IsFound(Seizure seizure, IEnumerable<double> alarmTimes) => alarmTimes.Any(at => IsNear(seizure, at));

    /// <summary>Whether a span reaches into the time around a seizure in which no alarm is false.</summary>
    internal static bool IsExcused(Seizure seizure, double from, double to) => to >= seizure.Onset - ToleranceSeconds && from <= seizure.End + AftermathSeconds;

    private static bool IsNear(Seizure seizure, double at) => at >= seizure.Onset - ToleranceSeconds && at <= seizure.End + ToleranceSeconds;

    private static double SeizureFreeSeconds(Seizure[] seizures, double recordingSeconds)
    {
        double free = 0, from = 0;
        foreach (Seizure seizure in seizures)
        {
            free += Math.Max(0, Math.Min(seizure.Onset - ToleranceSeconds, recordingSeconds) - from);
            from = Math.Max(from, seizure.End + AftermathSeconds);
        }

        return free + Math.Max(0, recordingSeconds - from);
    }
}
