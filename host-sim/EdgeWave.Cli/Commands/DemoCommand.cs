using System.CommandLine;
using EdgeWave.Cli.Replay;
using EdgeWave.Core;
using EdgeWave.Evaluation.Reports;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Cli.Commands;

internal sealed class DemoCommand : PlayingCommand
{
    private const string Title = "Synthetic EEG";

    private readonly Option<int> _seed = new("--seed") { HelpName = "N", Description = "Makes other EEG.", DefaultValueFactory = _ => 1 };

    public DemoCommand(Terminal terminal)
        : base(terminal, "demo", "Replays synthetic EEG with blinks, chewing and one seizure. Needs no file and no hardware.", "edgewave demo --fault lead-off@60+20") =>
        Add(_seed);

    protected override void Run(ParseResult arguments)
    {
        var eeg = SyntheticEeg.Demo(arguments.GetValue(_seed));
        string[] labels = [.. Enumerable.Range(0, eeg.Montage.Count).Select(eeg.Montage.Label)];
        ReplayOptions options = ReplayOptions.Read(arguments, new DetectorSettings(ReplayOptions.ReadProfile(arguments), eeg.Montage));
        Print(arguments, Title, Play(arguments, new ReportSubject(Title, eeg, labels, options.Settings), options), labels, options);
        if (!WantsJson(arguments))
        {
            Terminal.Print();
            Terminal.Print($"What was put in: {string.Join(", ", eeg.Patterns.Select(Describe))}.");
            Terminal.Print("Try your own recording with 'edgewave replay FILE.edf', or see the caregiver's page with 'edgewave live --simulate'.");
        }
    }

    private static string Describe(Pattern pattern) =>
        $"{(pattern.Kind == PatternKind.TemporalSeizure ? "a left temporal seizure" : pattern.Kind.ToString().ToLowerInvariant())} "
        + $"({pattern.StartSeconds}-{pattern.StartSeconds + pattern.DurationSeconds} s)";
}
