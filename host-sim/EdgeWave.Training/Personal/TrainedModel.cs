using EdgeWave.Core;
using EdgeWave.Core.Models;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Training.Personal;

/// <summary>A personal or preictal model, chosen and judged by cross-validation and then trained on all the data.</summary>
public sealed class TrainedModel
{
    private const double SignificantP = 0.05;
    private const double UsefulAuc = 0.6;
    private const int AmpleBackgroundSeconds = 3600;
    private const int AmplePreictalSeizures = 3;

    // An alarm of the default detector's own is none that the model adds.
    private const int BeforeDefaultAlarmSeconds = 15;

    private readonly byte[]? _detector;

    public TrainedModel(TrainingSet set, TrainingOptions options, Action<double> progress)
    {
        bool isForSeizures = set.Target == Target.Seizure;
        var menu = new ModelMenu(set, options);
        var folds = new Folds(set, menu.BagWindows, fewestEpisodes: isForSeizures ? 2 : 1);
        var validation = new CrossValidation(set, folds, menu, progress);
        ScoredBag[] heldOut = validation.HeldOutScores();
        Model = validation.TrainOnAll(validation.Best);
        AlarmRule RuleOf(ScoredBag[] bags) => AlarmRule.From(bags, options.FalseAlarmsPerDay, set.HasDefault);
        AlarmRule? asTrained = isForSeizures ? RuleOf(heldOut) : null;
        ScoredBag[] foreign = options.Background is { } background ? ScoresOn(background, menu.BagStep) : [];
        AlarmRule? rule = asTrained?.QuietOn(foreign, options.FalseAlarmsPerDay);
        double leastThreshold = rule == asTrained ? double.NegativeInfinity : rule!.Threshold;
        AlarmRule ReinedRuleOf(ScoredBag[] bags) => RuleOf(bags) is var own && own.Threshold < leastThreshold ? own with { Threshold = leastThreshold } : own;
        HeldOutTrial? trial = isForSeizures ? new HeldOutTrial(heldOut, menu.BagWindows, ReinedRuleOf, options.HoldsBack) : null;
        if (rule != asTrained && 2 * trial!.Alone.Found < trial.Alone.Seizures)
        {
            throw new BadInputException($"the model is refused: it raises {asTrained!.AlarmsIn(foreign)} alarms on --background, and misses most held-out seizures once it is strict enough to be quiet there");
        }

        sbyte[][] habits = options.HoldsBack ? HabitSearch.Learn(set.Windows) : [];
        File = set.HasDefault ? ModelExport.ToPersonalFile(set.Montage, habits, (Model, rule!))
            : ModelExport.ToFile(Model, isForSeizures ? ModelKind.Personal : ModelKind.Preictal, set.Montage, set.RateHz, rule?.Threshold ?? 0);
        _detector = set.Options.Detector;

        CandidateFigures FiguresOf(Candidate candidate) => new(
            candidate.Shape.Waveforms, candidate.Shape.Length, candidate.Shape.Stride, candidate.Classifier.Name, menu.Instructions(candidate.Shape), Math.Round(validation.Mcc(candidate), 3));
        double[] scores = [.. heldOut.Select(bag => bag.Score)];
        bool[] isTarget = [.. heldOut.Select(bag => bag.Last.IsTarget)];
        var figures = BagFigures.Of(scores, isTarget);
        double pValue = Ranking.PValue(scores, isTarget);
        var report = new TrainingReport
        {
            Data = DataSummary.Of(set, folds.Windows),
            Folds = folds.Count,
            Band = Model.Listener.Band,
            Chosen = FiguresOf(validation.Best),
            HeldOut = figures,
            Chance = BagFigures.ByChance(scores, isTarget),
            PValue = Math.Round(pValue, 3),
            BetterThanChance = Math.Round(pValue, 3) <= SignificantP && figures.Auc >= UsefulAuc && figures.Mcc > 0,
            Threshold = rule is null ? null : Math.Round(rule.Threshold, 3),
            Gate = rule?.Gate is { } gate ? Math.Round(gate, 3) : null,
            Alarms = trial?.Alone,
            Comparison = set.HasDefault ? trial!.Comparison : null,
            Habits = habits.Length,
            Background = options.Background is null ? null : new BackgroundFigures(Math.Round(foreign.Length / 3600.0, 3), asTrained!.AlarmsIn(foreign), rule!.AlarmsIn(foreign)),
            Caveats = [],
            Candidates = [.. menu.Candidates.Select(FiguresOf)],
        };
        Report = report with { Caveats = [.. CaveatsOf(report)] };
    }

    /// <summary>The bytes of the model file.</summary>
    public byte[] File { get; }

    public TrainingReport Report { get; }

    internal WaveModel Model { get; }

    /// <summary>When the model itself would ask for the alarm in a recording, whatever the default detector does.</summary>
    public IEnumerable<double> AlarmTimes(FrameSource recording)
    {
        var listener = new DefaultListener(recording.Montage, _detector);
        if (listener.Detector.LoadModel(File) is not ModelProblem.None and var problem)
        {
            throw new InvalidOperationException($"The device refuses the model: {problem}.");
        }

        bool sawSeizure = false;
        foreach ((int second, _) in recording.Blocks().SelectMany(block => listener.Play([.. recording.Labels.Select((_, channel) => block.Channel(channel).ToArray())])))
        {
            bool seesSeizure = listener.Detector.Analysis.Codebooks.SeesSeizure;
            if (seesSeizure && !sawSeizure)
            {
                yield return second;
            }

            sawSeizure = seesSeizure;
        }
    }

    internal static IEnumerable<string> FailedTests(TrainingReport report) => new (bool HasFailed, string Words)[]
    {
        (report.PValue > SignificantP, $"shifted labels do as well with p = {report.PValue:F3}, over {SignificantP}"),
        (report.HeldOut.Auc < UsefulAuc, $"its AUC of {report.HeldOut.Auc:F2} is under {UsefulAuc}"),
        (report.HeldOut.Mcc <= 0, $"its MCC of {report.HeldOut.Mcc:F2} is not above 0"),
    }.Where(test => test.HasFailed).Select(test => test.Words);

    private static IEnumerable<string> CaveatsOf(TrainingReport report)
    {
        DataSummary data = report.Data;
        if (!report.BetterThanChance)
        {
            yield return $"the model is no better than chance on held-out data ({string.Join("; ", FailedTests(report))}): do not rely on it";
        }

        foreach (string advice in report.Comparison?.Advice ?? [])
        {
            yield return advice;
        }

        if (report.Background is { } other && other.AlarmsAsTrained > other.Alarms)
        {
            yield return $"the model raised {other.AlarmsAsTrained} alarms in {other.Hours:F1} h of --background, so its threshold was raised; the figures are for that one";
        }

        if (report.Alarms is { } alarms && alarms.Found < alarms.Seizures)
        {
            yield return $"the model missed {alarms.Seizures - alarms.Found} of {alarms.Seizures} held-out seizures";
        }

        if (data.Target == Target.Seizure && data.BackgroundSeconds < AmpleBackgroundSeconds)
        {
            yield return $"{data.BackgroundSeconds / 60.0:F0} min of background are too few to tell the rate of false alarms; add hours of sleep, meals and movement";
        }

        if (data.Target == Target.Preictal && data.Seizures < AmplePreictalSeizures)
        {
            yield return $"fewer than {AmplePreictalSeizures} seizures are too few to tell a preictal state from the time of day"
                + (data.Seizures == 1 ? "; with one, the held-out segments come before the very seizure that was learnt" : "");
        }

        if (data.RateHz != Sampling.SlowSamplesPerSecond)
        {
            yield return $"the model is for study only: it is made for {data.RateHz} Hz, and the device scores at {Sampling.SlowSamplesPerSecond} Hz";
        }
    }

    private ScoredBag[] ScoresOn(TrainingSet background, int step)
    {
        HashSet<(int, int)> alarmed =
            [.. background.Windows.Where(window => window.Default.IsAlarm).SelectMany(window => Enumerable.Range(0, BeforeDefaultAlarmSeconds).Select(back => (window.Recording, window.Second - back)))];
        return [.. (Model with { Listener = Model.Listener.To(background) }).ScoreBags([.. background.Windows.Where(window => !window.IsTarget)], step)
            .Where(bag => !alarmed.Contains((bag.Last.Recording, bag.Last.Second)))];
    }
}
