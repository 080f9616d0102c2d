using EdgeWave.Evaluation.Corpus;
using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Cli.Evaluation;

/// <summary>The JSON of <c>evaluate</c>. The whole, a patient, a recording, a baseline and a threshold all have the same figures.</summary>
internal static class EvaluationJson
{
    public static object Of(Findings findings)
    {
        Scorecard main = findings.Main;
        return FiguresOf(main, [("detector", main.Name)],
            ("overPatients", new
            {
                Sensitivity = main.OverPatients(patient => patient.Events.Sensitivity),
                Precision = main.OverPatients(patient => patient.Events.Precision),
                F1 = main.OverPatients(patient => patient.Events.F1),
                FalsePositivesPerDay = main.OverPatients(patient => patient.Events.FalsePositivesPerDay),
                LatencySeconds = main.OverPatients(patient => patient.Alarms.MedianLatencySeconds),
                FoundShareInterval = main.FoundAcrossPatients,
                FalseAlarmsPerHourInterval = main.FalseAlarmsAcrossPatients,
            }),
            ("patients", main.Patients.Select(patient => FiguresOf(patient, [("patient", patient.Name)]))),
            ("recordings", main.Recordings.Select(Of)),
            ("baselines", findings.Baselines.Select(baseline => FiguresOf(baseline, [("detector", baseline.Name)]))),
            ("sweep", findings.Sweep.Select(point => FiguresOf(point.Card, [("thresholdPercent", point.ThresholdPercent)]))),
            ("failed", findings.Problems),
            ("caveats", findings.Caveats));
    }

    private static object Of(ScoredRecording recording) => FiguresOf(
        new Scorecard(recording.Entry.Name, [recording]),
        [("name", recording.Entry.Name), ("path", recording.Entry.Path), ("patient", recording.Entry.Patient), ("durationSeconds", recording.DurationSeconds)],
        ("labels", recording.Entry.LabelsPath),
        ("channels", recording.Channels),
        ("alarmTimes", recording.Detection.AlarmTimes),
        ("possibleSeizures", recording.Detection.PossibleSeizures.Select(possible => new { possible.Onset, possible.Duration })),
        ("caveats", recording.Detection.Caveats));

    private static OrderedDictionary<string, object?> FiguresOf(Scorecard card, (string Name, object? Value)[] before, params (string Name, object? Value)[] after)
    {
        (EventScore events, AlarmScore alarms) = (card.Events, card.Alarms);
        (string Name, object? Value)[] fields =
        [
            .. before,
            ("truePositives", events.TruePositives),
            ("falsePositives", events.FalsePositives),
            ("referenceEvents", events.ReferenceEvents),
            ("sensitivity", events.Sensitivity),
            ("sensitivityInterval", Interval.OfShare(events.TruePositives, events.ReferenceEvents)),
            ("precision", events.Precision),
            ("f1", events.F1),
            ("falsePositivesPerDay", events.FalsePositivesPerDay),
            ("falsePositivesPerDayInterval", Interval.OfRate(events.FalsePositives, card.Hours / TimeSpan.HoursPerDay)),
            ("hours", card.Hours),
            ("watchedHours", card.WatchedHours),
            ("medianLatencySeconds", alarms.MedianLatencySeconds),
            ("medianLatencyInterval", Interval.OfMedian(alarms.Latencies)),
            ("seizuresInWarmUp", card.SeizuresInWarmUp),
            ("strict", new
            {
                alarms.Seizures,
                alarms.Found,
                FoundShare = alarms.Sensitivity,
                FoundShareInterval = Interval.OfShare(alarms.Found, alarms.Seizures),
                alarms.FalseAlarms,
                SeizureFreeHours = alarms.Hours,
                alarms.FalseAlarmsPerHour,
                FalseAlarmsPerHourInterval = Interval.OfRate(alarms.FalseAlarms, alarms.Hours),
                card.Diary.LongSeizures,
                card.Diary.LongFound,
                card.Diary.FoundOrPossible,
                card.Diary.FalsePossibles,
            }),
            .. after,
        ];
        return new(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));
    }
}
