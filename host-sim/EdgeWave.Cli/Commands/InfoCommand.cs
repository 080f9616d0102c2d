using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Cli.Commands;

internal sealed class InfoCommand : EdgeWaveCommand
{
    private const int MostRowsShown = 20;

    private readonly Argument<string> _path = new("REC") { Description = "A recording: EDF, BDF, BrainVision, XDF, OpenBCI, BrainFlow, CSV or TSV." };
    private readonly Option<bool> _showPatient = new("--show-patient") { Description = "Also print the header's patient field, which may hold a name." };
    private readonly RecordingOptions _recording = new();

    public InfoCommand(Terminal terminal)
        : base(terminal, "info", "Shows what a recording holds, and which channels the detector would use.", "edgewave info night.edf")
    {
        Add(_path);
        Add(_showPatient);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        Recording recording = _recording.Open(arguments, arguments.GetRequiredValue(_path), Terminal);
        FrameSource? source = FramesOf(recording);
        RecordingSurvey survey = Terminal.WithProgress("Reading", progress => RecordingSurvey.Of(recording, progress));
        var info = new Info(
            recording.Format,
            recording.DurationSeconds,
            recording.StartTime,
            arguments.GetValue(_showPatient) ? recording.Patient : null,
            [.. recording.Signals.Zip(survey.Ranges, (signal, range) => new Channel(signal.Label, signal.RateHz, signal.IsVoltage ? "uV" : signal.Unit, range.Min, range.Max))],
            source?.Labels ?? [],
            source?.BandwidthHz,
            source?.MainsHz,
            survey.Gaps,
            recording.ReadAnnotations());
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(info);
        }
        else
        {
            Print(info);
        }
    }

    // A file with no EEG can still be described; a wrong --channels is the user's mistake.
    private FrameSource? FramesOf(Recording recording)
    {
        try
        {
            var source = new FrameSource(recording, Profile.Wearable);
            source.Notes.ToList().ForEach(Terminal.Note);
            return source;
        }
        catch (BadInputException problem) when (recording.Options.Channels is null)
        {
            Terminal.Note(problem.Message);
            return null;
        }
    }

    private void Print(Info info)
    {
        Terminal.Print($"{info.Format}, {info.DurationSeconds:0.###} s{(info.StartTime is { } start ? $", from {start:yyyy-MM-dd HH:mm:ss}" : "")}");
        if (info.Patient is not null)
        {
            Terminal.Print($"Patient: {info.Patient}");
        }

        if (info.Channels.Count > 0)
        {
            Terminal.PrintTable(
                ["#", "Signal", "Rate (Hz)", "Min", "Max", "Unit"],
                info.Channels.Select((channel, i) => new[] { $"{i + 1}", channel.Label, $"{channel.SampleRate:0.###}", $"{channel.MinMicrovolts:G6}", $"{channel.MaxMicrovolts:G6}", channel.Unit }));
        }

        if (info.Montage.Count > 0)
        {
            Terminal.Print($"The detector would use {string.Join(", ", info.Montage)}: signal up to {info.BandwidthHz} Hz, mains taken as {info.MainsHz} Hz.");
        }

        Annotation[] marks = [.. info.Gaps.Select(gap => new Annotation(gap.Onset, gap.Duration, "(no data)")).Concat(info.Annotations).OrderBy(mark => mark.Onset)];
        if (marks.Length > 0)
        {
            Terminal.PrintTable(["Onset (s)", "Duration (s)", "Annotation"], marks.Take(MostRowsShown).Select(mark => new[] { $"{mark.Onset:0.###}", $"{mark.Duration:0.###}", mark.Text }));
        }

        if (marks.Length > MostRowsShown)
        {
            Terminal.Print($"{marks.Length - MostRowsShown} more; --json lists them all.");
        }
    }

    private sealed record Channel(string Label, double SampleRate, string Unit, float MinMicrovolts, float MaxMicrovolts);

    private sealed record Info(
        string Format,
        double DurationSeconds,
        DateTime? StartTime,
        string? Patient,
        IReadOnlyList<Channel> Channels,
        IReadOnlyList<string> Montage,
        int? BandwidthHz,
        int? MainsHz,
        IReadOnlyList<Gap> Gaps,
        IReadOnlyList<Annotation> Annotations);
}
