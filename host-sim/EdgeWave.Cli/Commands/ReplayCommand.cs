using System.CommandLine;
using EdgeWave.Cli.Replay;
using EdgeWave.Evaluation.Reports;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Commands;

internal sealed class ReplayCommand : PlayingCommand
{
    private readonly Argument<string> _path = new("REC") { Description = "An EEG recording." };
    private readonly Option<bool> _showPatient = new("--show-patient") { Description = "Puts the patient's details from the file's header in the report." };
    private readonly RecordingOptions _recording = new();

    public ReplayCommand(Terminal terminal)
        : base(terminal, "replay", "Plays a recording through the emulated chip and the device, and lists its seizures.", "edgewave replay night.edf --events night_alarms.tsv")
    {
        Add(_path);
        Add(_showPatient);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_path);
        FrameSource frames = _recording.OpenFrames(arguments, path, ReplayOptions.ReadProfile(arguments), ReplayOptions.ReadModelPaths(arguments), Terminal);
        ReplayOptions options = ReplayOptions.Read(arguments, frames);
        var subject = ReportSubject.Of(frames, options.Settings, arguments.GetValue(_showPatient));
        ReplayResult result = Play(arguments, subject, options, frames.Recording);
        Print(arguments, subject.Name, result, frames.Labels, options);
    }
}
