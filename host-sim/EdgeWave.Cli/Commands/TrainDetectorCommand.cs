using System.CommandLine;
using EdgeWave.Cli.Evaluation;
using EdgeWave.Core;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Training.Detector;

namespace EdgeWave.Cli.Commands;

internal sealed class TrainDetectorCommand : EdgeWaveCommand
{
    private static readonly string[] Columns = ["Found", "Sensitivity", "False", "Seizure-free hours", "False an hour", "Median latency"];

    private readonly Argument<string[]> _folders = new("FOLDER") { Arity = ArgumentArity.OneOrMore, Description = "Recordings and their events, of many people with and without seizures. Each folder is a set." };
    private readonly ModelOutputOptions _output = new();
    private readonly Option<bool> _ablate = new("--ablate") { Description = "Also measure what each feature adds, by leaving it out. Takes minutes." };
    private readonly RecordingOptions _recording = new();

    public TrainDetectorCommand(Terminal terminal)
        : base(terminal, "detector", "Trains the wearable profile's classifier, and scores it with each patient and each whole set left out.", "edgewave train detector patients/ volunteers/ --out detector.ewm")
    {
        Add(_folders);
        _output.AddTo(this);
        Add(_ablate);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        Catalogue[] catalogues = [.. arguments.GetRequiredValue(_folders).Select(Catalogue.Of)];
        (string path, string? sourcePath) = _output.Read(arguments, catalogues);
        Array.ForEach(catalogues, catalogue => Terminal.Note(catalogue.Summary));
        catalogues.SelectMany(catalogue => catalogue.Remarks).ToList().ForEach(Terminal.Warn);

        DetectorCorpus corpus = Terminal.WithProgress("Reading", progress =>
            DetectorCorpus.Of([.. catalogues.SelectMany(catalogue => catalogue.Entries)], _recording.Read(arguments), Terminal.Warn, progress));
        Terminal.WithProgress("Training", corpus.Validate);
        byte[] model = corpus.Train();
        AtomicFile.WriteBytes(path, model);
        if (sourcePath is not null)
        {
            AtomicFile.WriteText(sourcePath, ClassifierFile.ToSource(model));
        }

        IReadOnlyList<HeldOutReplay> replays = Terminal.WithProgress("Replaying those left out", progress => HeldOutReplay.All(corpus, _ => true, progress));
        (IReadOnlyList<HeldOutScore> scores, IReadOnlyList<SetScore> sets, IReadOnlyList<CurvePoint> curve) = (PatientsLeftOut.ByPatient(replays), SetScore.Of(replays), CurvePoint.Of(corpus));
        IReadOnlyList<AblationRow> ablation = arguments.GetValue(_ablate) ? Terminal.WithProgress("Leaving each feature out", progress => Ablation.Of(corpus, progress)) : [];
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(new { Model = path, Bytes = model.Length, LeftOut = Totals(scores), Patients = scores, Sets = sets, Curve = curve, Ablation = ablation });
        }
        else
        {
            PrintPeople(scores);
            PrintSets(sets);
            PrintCurve(curve);
            PrintAblation(ablation);
            Terminal.Print($"Wrote {path}: {model.Length} bytes. Use it with --model.");
        }
    }

    private static IEnumerable<Total> Totals(IReadOnlyList<HeldOutScore> scores) => scores
        .GroupBy(held => (HasSeizures: held.Score.Seizures > 0, held.Sensitivity), held => held.Score).OrderBy(group => (!group.Key.HasSeizures, group.Key.Sensitivity))
        .Select(group => new Total(
            group.Key.HasSeizures ? "with seizures" : "seizure-free",
            group.Key.Sensitivity,
            AlarmScore.Sum(group),
            Interval.AcrossPatients(group.Select(score => ((double)score.Found, (double)score.Seizures))),
            Interval.AcrossPatients(group.Select(score => ((double)score.FalseAlarms, score.Hours)))));

    private static string[] Cells(AlarmScore score, Interval? found = null, Interval? falseAlarms = null) =>
    [
        $"{score.Found} of {score.Seizures}",
        Figures.Percent(score.Sensitivity, found ?? Interval.OfShare(score.Found, score.Seizures)),
        $"{score.FalseAlarms}",
        Figures.Hours(score.Hours),
        Figures.Rate(score.FalseAlarmsPerHour, falseAlarms ?? Interval.OfRate(score.FalseAlarms, score.Hours)),
        Figures.Seconds(score.MedianLatencySeconds, Interval.OfMedian(score.Latencies)),
    ];

    private void PrintPeople(IReadOnlyList<HeldOutScore> scores)
    {
        Terminal.Print("Each patient left out of training in turn, at normal sensitivity; the seizure-free only if they had an alarm. In brackets: 95 % intervals.");
        Terminal.PrintTable(["Patient", .. Columns], scores
            .Where(held => held.Sensitivity == Sensitivity.Normal && held.Score.Seizures + held.Score.FalseAlarms > 0).Select(held => (string[])[held.Patient, .. Cells(held.Score)]));
        Terminal.Print("All of them. With five or more patients, the intervals come from resampling patients.");
        Terminal.PrintTable(["People", "Setting", .. Columns], Totals(scores).Select(total =>
            (string[])[total.People, total.Sensitivity.ToString().ToLowerInvariant(), .. Cells(total.Score, total.FoundInterval, total.FalseAlarmInterval)]));
    }

    private void PrintSets(IReadOnlyList<SetScore> sets)
    {
        Terminal.Print("By set, with each of its people or the whole of it left out, both of training and of the choice of thresholds.");
        Terminal.PrintTable(
            ["Set", "Left out", "Setting", "Found", "Of 30 s or more", "Or possible", "Median latency", "False", "False possible", "Seizure-free hours"],
            sets.Select(set => (string[])
            [
                set.Set,
                set.IsLeftOutWhole ? "set" : "person",
                set.Sensitivity.ToString().ToLowerInvariant(),
                .. set.Score.Seizures == 0 ? (string[])["", "", "", ""] :
                    [$"{set.Score.Found} of {set.Score.Seizures}", $"{set.Diary.LongFound} of {set.Diary.LongSeizures}", $"{set.Diary.FoundOrPossible}", Figures.Seconds(set.Score.MedianLatencySeconds)],
                $"{set.Score.FalseAlarms}",
                $"{set.Diary.FalsePossibles}",
                Figures.Hours(set.Score.Hours),
            ]));
    }

    private void PrintCurve(IReadOnlyList<CurvePoint> curve)
    {
        if (curve.Count > 0)
        {
            Terminal.Print("The trade, by the held-out scores alone, on three or more channels.");
            Terminal.PrintTable(["Threshold", "Found", "Median latency", "False in patients", "False in the seizure-free"], curve.Select(point => (string[])
            [
                $"{point.Threshold:0.0}", $"{point.WithSeizures.Found}", Figures.Seconds(point.WithSeizures.MedianLatencySeconds), $"{point.WithSeizures.FalseAlarms}", $"{point.SeizureFree.FalseAlarms}",
            ]));
        }
    }

    private void PrintAblation(IReadOnlyList<AblationRow> ablation)
    {
        if (ablation.Count > 0)
        {
            Terminal.PrintTable(
                ["Change", .. ablation[0].Points.SelectMany(point => new[] { $"Found at {point.FalseAlarmsPerHour} false an hour", "Latency" })],
                ablation.Select(row => (string[])[row.Change, .. row.Points.SelectMany(point => new[] { $"{point.Found:0.0}", Figures.Seconds(point.MedianLatencySeconds) })]));
        }
    }

    private sealed record Total(string People, Sensitivity Sensitivity, AlarmScore Score, Interval? FoundInterval, Interval? FalseAlarmInterval);
}
