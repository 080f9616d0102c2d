using EdgeWave.Evaluation.Corpus;
using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Cli.Evaluation;

/// <summary>The tables of <c>evaluate</c>. The one by patient has the columns of Table 3 in Mansouri et al. 2019, and ends with their Table 4.</summary>
internal static class EvaluationText
{
    private static readonly string[] Columns = ["Seizures", "Found", "Sensitivity", "False", "Seizure-free hours", "False an hour", "Median latency", "SzCORE F1"];

    public static void Print(Terminal terminal, Findings findings)
    {
        Scorecard main = findings.Main;
        terminal.Print($"Detector: {main.Name}. Recordings: {main.Recordings.Count}. Patients: {main.Patients.Count}. Hours: {Figures.Hours(main.Hours)}. In brackets: 95 % intervals.");
        terminal.Print();
        terminal.Print("SzCORE event scoring");
        Figures.Lines(main.Events).ToList().ForEach(terminal.Print);
        terminal.Print();
        terminal.Print("Strict scoring: the alarm must rise between 10 s before a seizure's onset and 10 s after its end");
        terminal.PrintTable(["Patient", .. Columns], [.. main.Patients.Select(patient => Row(patient.Name, patient)), Row("all", main), .. SummaryRows(main)]);
        terminal.Print(main.Diary.Describe(main.Alarms));
        if (findings.Baselines.Count > 0)
        {
            terminal.PrintTable(["Detector", .. Columns], findings.Baselines.Prepend(main).Select(card => Row(card.Name, card)));
        }

        if (findings.Sweep.Count > 0)
        {
            terminal.PrintTable(["Threshold", .. Columns], findings.Sweep.Select(point => Row($"{point.ThresholdPercent} %", point.Card)));
        }

        if (findings.Problems.Count > 0)
        {
            terminal.Print($"Left out, for the reasons warned of: {string.Join(", ", findings.Problems.Select(problem => problem.Path))}");
        }
    }

    private static string[] Row(string name, Scorecard card)
    {
        AlarmScore score = card.Alarms;
        return
        [
            name,
            $"{score.Seizures}",
            $"{score.Found}",
            Figures.Percent(score.Sensitivity, Interval.OfShare(score.Found, score.Seizures)),
            $"{score.FalseAlarms}",
            Figures.Hours(score.Hours),
            Figures.Rate(score.FalseAlarmsPerHour, Interval.OfRate(score.FalseAlarms, score.Hours)),
            Figures.Seconds(score.MedianLatencySeconds, Interval.OfMedian(score.Latencies)),
            Figures.Rate(card.Events.F1),
        ];
    }

    private static IEnumerable<string[]> SummaryRows(Scorecard main)
    {
        if (main.FoundAcrossPatients is not null || main.FalseAlarmsAcrossPatients is not null)
        {
            string found = Figures.Percent(main.Alarms.Sensitivity, main.FoundAcrossPatients);
            yield return ["all, resampling patients", "", "", found, "", "", Figures.Rate(main.Alarms.FalseAlarmsPerHour, main.FalseAlarmsAcrossPatients), "", ""];
        }

        if (main.Patients.Count > 1)
        {
            yield return Summary("mean of patients", spread => spread?.Mean);
            yield return Summary("median of patients", spread => spread?.Median);
        }

        string[] Summary(string name, Func<Spread?, double?> middle) =>
        [
            name, "", "", Figures.Percent(middle(main.OverPatients(patient => patient.Alarms.Sensitivity))),
            "", "", Figures.Rate(middle(main.OverPatients(patient => patient.Alarms.FalseAlarmsPerHour))),
            Figures.Seconds(middle(main.OverPatients(patient => patient.Alarms.MedianLatencySeconds))),
            Figures.Rate(middle(main.OverPatients(patient => patient.Events.F1))),
        ];
    }
}
