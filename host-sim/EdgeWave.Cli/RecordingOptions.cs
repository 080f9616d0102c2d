using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli;

/// <summary>The options of every command that opens a recording.</summary>
internal sealed class RecordingOptions
{
    private readonly Option<double?> _rate = new("--rate") { HelpName = "HZ", Description = "The sample rate of a text file that does not state it." };
    private readonly Option<string> _units = new("--units") { HelpName = "uV|mV|V|nV|counts", Description = "The unit of the file's voltages, if it names none or the wrong one. Counts are an ADS1299's, at gain 24." };
    private readonly Option<int?> _mains = new("--mains") { HelpName = "50|60", Description = "The mains frequency. Default: guessed from the recording." };
    private readonly Option<string> _channels = new("--channels")
    {
        HelpName = "LIST",
        Description = "The channels to use (F7-T7,F8-T8), or where unnamed signals were worn (1=F7,2=T7).",
    };

    private readonly Option<string> _wiring = DetectorOptions.Choice("--wiring", Wiring.Bipolar, "The wearable's electrodes: twelve in pairs, or eight against a reference.");

    public void AddTo(Command command)
    {
        command.Add(_rate);
        command.Add(_units);
        command.Add(_channels);
        command.Add(_mains);
        command.Add(_wiring);
    }

    public OpenOptions Read(ParseResult arguments) => new()
    {
        RateHz = arguments.GetValue(_rate),
        Units = arguments.GetValue(_units),
        Channels = arguments.GetValue(_channels)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
        MainsHz = arguments.GetValue(_mains),
        Wiring = Enum.Parse<Wiring>(arguments.GetValue(_wiring) ?? nameof(Wiring.Bipolar), ignoreCase: true),
    };

    /// <summary>Opens a recording and prints its warnings.</summary>
    public Recording Open(ParseResult arguments, string path, Terminal terminal)
    {
        var recording = Recording.Open(path, Read(arguments));
        recording.Warnings.ToList().ForEach(terminal.Warn);
        recording.Notes.ToList().ForEach(terminal.Note);
        return recording;
    }

    /// <summary>Opens a recording for the detector, and prints its warnings and which channels are used.</summary>
    public FrameSource OpenFrames(ParseResult arguments, string path, Profile profile, IEnumerable<string> modelPaths, Terminal terminal)
    {
        Recording recording = Open(arguments, path, terminal);
        int printed = recording.Warnings.Count;
        FrameSource source = new FrameSource(recording, profile).SuitedTo(modelPaths.Select(ModelFiles.Read));
        recording.Warnings.Skip(printed).ToList().ForEach(terminal.Warn);
        source.Notes.ToList().ForEach(terminal.Note);
        return source;
    }
}
