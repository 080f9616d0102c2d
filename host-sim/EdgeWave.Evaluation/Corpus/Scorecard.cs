using EdgeWave.Evaluation.Scoring;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Evaluation.Corpus;

/// <summary>One detector's pooled figures over some recordings.</summary>
public sealed class Scorecard(string name, IReadOnlyList<ScoredRecording> recordings)
{
    /// <summary>Of the detector, or of the patient.</summary>
    public string Name => name;

    public IReadOnlyList<ScoredRecording> Recordings => recordings;

    public EventScore Events { get; } = EventScore.Sum(recordings.Select(recording => recording.Events));

    public AlarmScore Alarms { get; } = AlarmScore.Sum(recordings.Select(recording => recording.Alarms));

    internal DiaryScore Diary { get; } = DiaryScore.Sum(recordings.Select(recording => recording.Diary));

    public double Hours => recordings.Sum(recording => recording.DurationSeconds) / TimeSpan.SecondsPerHour;

    public double WatchedHours => recordings.Sum(recording => recording.Detection.WatchedSeconds) / TimeSpan.SecondsPerHour;

    public int SeizuresInWarmUp => recordings.Sum(recording => recording.SeizuresInWarmUp);

    public IReadOnlyList<Scorecard> Patients => field ??=
        [.. recordings.GroupBy(recording => recording.Entry.Patient).OrderBy(patient => patient.Key, StringComparer.Ordinal)
            .Select(patient => new Scorecard(patient.Key, [.. patient]))];

    public Interval? FoundAcrossPatients => Interval.AcrossPatients(Patients.Select(patient => ((double)patient.Alarms.Found, (double)patient.Alarms.Seizures)));

    public Interval? FalseAlarmsAcrossPatients => Interval.AcrossPatients(Patients.Select(patient => ((double)patient.Alarms.FalseAlarms, patient.Alarms.Hours)));

    /// <summary>How a figure spreads over the patients for whom it is defined; null if there are none.</summary>
    public Spread? OverPatients(Func<Scorecard, double?> figure)
    {
        double[] values = [.. Patients.Select(figure).OfType<double>()];
        return values.Length == 0 ? null : new Spread(values.Mean(), values.Median(), values.PopulationStandardDeviation());
    }
}

/// <summary>SzCORE reports the mean and standard deviation over patients; Mansouri et al. the mean and median.</summary>
public sealed record Spread(double Mean, double Median, double StandardDeviation);
