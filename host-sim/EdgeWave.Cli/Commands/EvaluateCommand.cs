using System.CommandLine;
using EdgeWave.Cli.Evaluation;
using EdgeWave.Core;
using EdgeWave.Evaluation.Corpus;
using EdgeWave.Evaluation.Detectors;
using EdgeWave.Evaluation.Reports;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Cli.Commands;

internal sealed class EvaluateCommand : EdgeWaveCommand
{
    private static readonly int[] SweepPercents = [25, 50, 75, 100, 150, 200, 300];

    private readonly Argument<string> _folder = new("FOLDER") { Description = "Recordings X.edf with X_events.tsv, a BIDS-EEG tree, or CHB-MIT, Siena, TUH or SeizeIT as distributed." };
    private readonly DetectorOptions _detector = new();
    private readonly BoardSpeedOptions _speed = new();
    private readonly RecordingOptions _recording = new();
    private readonly ReportOption _report = new();
    private readonly Option<string> _eventsFolder = new("--events-dir") { HelpName = "OUT", Description = "Writes each recording's alarms there, in SzCORE's layout." };
    private readonly Option<bool> _baselines = new("--baselines") { Description = "Also scores the other profile and plain line length." };
    private readonly Option<bool> _sweep = new("--sweep") { Description = "Also scores other thresholds: the curve of sensitivity against false alarms." };
    private readonly Option<bool> _skipWarmUp = new("--skip-warm-up") { Description = "Leaves out seizures that end during the warm-up, as Mansouri et al. do." };

    public EvaluateCommand(Terminal terminal)
        : base(terminal, "evaluate", "Replays and scores every labelled recording in a folder.", "edgewave evaluate chbmit --profile paper --skip-warm-up")
    {
        Add(_folder);
        _detector.AddTo(this);
        _speed.AddTo(this);
        Array.ForEach<Option>([_eventsFolder, _baselines, _sweep, _skipWarmUp], Add);
        _report.AddTo(this);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        SimulatedDevice device = _speed.Apply(arguments, _detector.Read(arguments));
        string folder = arguments.GetRequiredValue(_folder);
        var catalogue = Catalogue.Of(folder);
        string? reportPath = _report.Read(arguments, [.. catalogue.Files, .. device.ModelPaths]);
        string? eventsFolder = arguments.GetValue(_eventsFolder);
        if (eventsFolder is not null)
        {
            Prepare(eventsFolder, catalogue);
        }

        Terminal.Note(catalogue.Summary);
        catalogue.Warnings.ToList().ForEach(Terminal.Warn);
        Findings findings = Evaluate(arguments, catalogue, device);
        findings.Warnings.ToList().ForEach(Terminal.Warn);
        if (eventsFolder is not null)
        {
            findings.Main.Recordings.ToList().ForEach(recording => recording.WriteEvents(eventsFolder));
        }

        if (reportPath is not null)
        {
            AtomicFile.WriteText(reportPath, Report(new DirectoryInfo(folder).Name, device, findings, _recording.Read(arguments)).Render());
        }

        if (WantsJson(arguments))
        {
            Terminal.PrintJson(EvaluationJson.Of(findings));
        }
        else
        {
            EvaluationText.Print(Terminal, findings);
        }
    }

    private static EvaluationReport Report(string name, SimulatedDevice device, Findings findings, OpenOptions opening) => new(name, device, findings.Main)
    {
        Opening = opening,
        Others = [.. findings.Baselines, .. findings.Sweep.Select(point => new Scorecard($"threshold at {point.ThresholdPercent} %", point.Card.Recordings))],
        Caveats = [.. findings.Caveats, .. findings.Problems.Select(problem => $"left out: {Path.GetFileName(problem.Path)}")],
    };

    private Findings Evaluate(ParseResult arguments, Catalogue catalogue, SimulatedDevice device)
    {
        IDetector[] baselines = arguments.GetValue(_baselines)
            ? [.. OtherProfile(device, arguments), new LineLengthBaseline()]
            : [];
        int[] percents = arguments.GetValue(_sweep) ? SweepPercents : [];
        IDetector[] sweep = [.. percents.Select(percent => device with { ThresholdPercent = percent })];
        IDetector[] detectors = [.. sweep.Prepend(device).Concat(baselines).Distinct()];

        bool skipsWarmUp = arguments.GetValue(_skipWarmUp);
        Comparison comparison = Terminal.WithProgress($"{catalogue.Entries.Count} recordings", progress =>
            new Evaluator { Opening = _recording.Read(arguments), SkipsWarmUp = skipsWarmUp, Progress = progress }.Run(catalogue, detectors));

        return new Findings(CardOf(device), [.. baselines.Select(CardOf)], [.. percents.Zip(sweep.Select(CardOf))], comparison.Problems, skipsWarmUp);

        Scorecard CardOf(IDetector detector) => comparison.Scorecards[Array.IndexOf(detectors, detector)];
    }

    // A corpus takes an hour, so a folder that will not do must be refused first.
    private static void Prepare(string eventsFolder, Catalogue catalogue)
    {
        if (string.IsNullOrWhiteSpace(eventsFolder) || File.Exists(eventsFolder))
        {
            throw new BadInputException($"--events-dir needs a folder, and '{eventsFolder}' is not one");
        }

        var inputs = new ProtectedFiles(catalogue.Files);
        if (catalogue.Entries.Select(entry => ScoredRecording.EventsPath(entry, eventsFolder)).FirstOrDefault(inputs.Holds) is { } labels)
        {
            throw new BadInputException($"the alarms would overwrite the labels in {labels}; give another folder for the events");
        }

        Directory.CreateDirectory(eventsFolder);
    }

    // The paper's profile has no referential wiring.
    private IDetector[] OtherProfile(SimulatedDevice device, ParseResult arguments) =>
        _recording.Read(arguments).Wiring == Core.Head.Wiring.Referential ? [] : [new SimulatedDevice(device.Profile == Profile.Paper ? Profile.Wearable : Profile.Paper)];
}
