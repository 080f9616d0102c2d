using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.Personal.Waveforms;

namespace EdgeWave.Cli.Commands;

internal sealed class WaveformsCommand : EdgeWaveCommand
{
    private readonly TrainingSetOptions _data = new(target: null, Profile.Paper);
    private readonly Option<string> _report = new("--report") { HelpName = "OUT.html", Required = true, Description = "Where to write the page." };
    private readonly BoundedOption<int> _waveforms = new("--waveforms", "K", 8, 1, 128, "The size of each class's codebook.");
    private readonly BoundedOption<double> _duration = new("--duration", "MS", 400, 4, 1000, "The length of a waveform.");
    private readonly Option<string> _target = new Option<string>("--target")
    {
        Description = "What to tell from the rest. Default: preictal where the recordings are long enough, else seizure.",
    }.AcceptOnlyFromAmong("seizure", "preictal");

    public WaveformsCommand(Terminal terminal)
        : base(terminal, "waveforms", "Searches a wearer's recordings for the bands, places and waveforms that mark their seizures.", "edgewave waveforms wearer/ --report waveforms.html")
    {
        Array.ForEach<Option>([_report, _target, _waveforms, _duration], Add);
        _data.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_report);
        (int waveforms, double seconds) = (_waveforms.Read(arguments), _duration.Read(arguments) / 1000);
        TrainingSet set = _data.Read(arguments, Terminal, path, arguments.GetValue(_target) is { } name ? Enum.Parse<Target>(name, ignoreCase: true) : null);
        WaveformSearch search = Terminal.WithProgress("Searching", progress => new WaveformSearch(set, waveforms, seconds, progress));
        AtomicFile.WriteText(path, new WaveformPage(search).Render());
        search.Caveats.ToList().ForEach(Terminal.Warn);
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(search);
            return;
        }

        Terminal.Print($"Used {search.Data.Describe()}.");
        Terminal.Print($"Rejected as artefacts: {search.Data.DescribeRejected()}.");
        Terminal.PrintTable(
            ["Band", $"Held-out AUC, {set.Target.ToString().ToLowerInvariant()} filter", "Other filter"],
            search.Bands.Select(result => new[] { result.Band.ToString(), $"{result.TargetAuc:F2}", $"{result.BackgroundAuc:F2}" }));
        Terminal.Print($"Wrote {path}, with the codebooks of {search.Band}.");
    }
}
