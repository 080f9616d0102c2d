using System.CommandLine;
using EdgeWave.Evaluation.Reports;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Replay;

/// <summary>What <c>replay</c> and <c>demo</c> share: all but where the EEG comes from.</summary>
internal abstract class PlayingCommand : EdgeWaveCommand
{
    private readonly Option<string> _events = new("--events") { HelpName = "OUT.tsv", Description = "Writes the alarms in SzCORE's layout." };
    private readonly ReportOption _report = new();

    protected PlayingCommand(Terminal terminal, string name, string summary, string example)
        : base(terminal, name, summary, example)
    {
        ReplayOptions.AddTo(this);
        Add(_events);
        _report.AddTo(this);
    }

    protected ReplayOptionSet ReplayOptions { get; } = new();

    protected ReplayResult Play(ParseResult arguments, ReportSubject subject, ReplayOptions options, Recording? recording = null)
    {
        IEegSource source = subject.Eeg;
        string? eventsPath = arguments.GetValue(_events);
        string[] inputs = [.. recording?.Files ?? [], .. ReplayOptions.ReadModelPaths(arguments)];
        if (eventsPath is not null)
        {
            new ProtectedFiles(inputs).CheckOutput(eventsPath, "it is the recording itself, or one of the models");
        }

        string? reportPath = _report.Read(arguments, [.. inputs, eventsPath]);
        foreach (Fault late in options.Faults.Where(fault => fault.StartSeconds >= source.DurationSeconds))
        {
            Terminal.Warn($"the fault at {late.StartSeconds} s never happens: the recording ends at {source.DurationSeconds:0.##} s");
        }

        ReplayResult result = Terminal.WithProgress(subject.Name, progress => reportPath is null
            ? Replayer.Run(source, options with { Progress = progress })
            : ReplayReport.ReplayInto(reportPath, subject, options with { Progress = progress }));
        if (eventsPath is not null)
        {
            SzCoreFile.Write(eventsPath, result.Alarms(subject.Labels), result.DurationSeconds, recording?.StartTime);
        }

        return result;
    }

    protected void Print(ParseResult arguments, string title, ReplayResult result, IReadOnlyList<string> labels, ReplayOptions options)
    {
        var output = new ReplayOutput(Terminal, result, options, labels);
        if (WantsJson(arguments))
        {
            output.PrintJson();
        }
        else
        {
            output.PrintText(title);
        }
    }
}
