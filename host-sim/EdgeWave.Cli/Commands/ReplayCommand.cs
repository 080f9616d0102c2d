using System.CommandLine;
using EdgeWave.Cli.Replay;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Commands;

internal sealed class ReplayCommand : PlayingCommand
{
    private readonly Argument<string> _path = new("REC") { Description = "An EEG recording." };
    private readonly RecordingOptions _recording = new();

    public ReplayCommand(Terminal terminal)
        : base(terminal, "replay", "Plays a recording through the emulated chip and the device, and lists its seizures.", "edgewave replay night.edf --events night_alarms.tsv")
    {
        Add(_path);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_path);
        FrameSource frames = _recording.OpenFrames(arguments, path, ReplayOptions.ReadProfile(arguments), Terminal);
        ReplayOptions options = ReplayOptions.Read(arguments, frames);
        string title = Path.GetFileName(path);
        ReplayResult result = Play(arguments, title, EegSource.Of(frames), frames.Labels, options, frames.Recording);
        Print(arguments, title, result, frames.Labels, options);
    }
}
