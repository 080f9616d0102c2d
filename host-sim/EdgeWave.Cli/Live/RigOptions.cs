using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.RealBoards;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Live;

/// <summary>The options of the commands that run the device on this computer, on a simulation or a real board.</summary>
internal sealed class RigOptions
{
    // Much slower, and the heartbeat comes so seldom that the page takes the link for lost.
    private const double MinSpeed = 0.25;

    private readonly RecordingOptions _recording = new();
    private readonly RealBoardOptions _board = new();
    private readonly Option<string> _simulate = new("--simulate") { HelpName = "REC", Arity = ArgumentArity.ZeroOrOne, Description = "Plays this recording. Default: synthetic EEG." };
    private readonly BoundedOption<double> _speed = new("--speed", "N", usual: 1, MinSpeed, most: 1000, "Plays N times as fast as life.");
    private readonly Option<string[]> _models = new("--model") { HelpName = "FILE", Description = "A model from 'edgewave train'. May be repeated." };
    private readonly Option<string[]> _faults = new("--fault") { HelpName = Fault.Syntax, Description = "Makes something go wrong, as in 'replay'. May be repeated." };

    public void AddTo(Command command)
    {
        Array.ForEach<Option>([_simulate, _speed, _models, _faults], command.Add);
        _recording.AddTo(command);
        _board.AddTo(command);
    }

    public bool NamesBoard(ParseResult arguments) => _board.IsGiven(arguments);

    public bool NamesSimulation(ParseResult arguments) => arguments.GetResult(_simulate) is not null;

    public bool IsAnyGiven(ParseResult arguments) => NamesBoard(arguments) || HasSimulationOptions(arguments) || arguments.GetResult(_models) is not null;

    /// <param name="syntheticHint">Ends the note that the EEG is synthetic.</param>
    public IRig Open(ParseResult arguments, Terminal terminal, string syntheticHint = "") =>
        NamesBoard(arguments) ? OpenBoard(arguments, terminal) : OpenSimulation(arguments, terminal, syntheticHint);

    private bool HasSimulationOptions(ParseResult arguments) =>
        new Option[] { _simulate, _speed, _faults }.Any(option => arguments.GetResult(option) is { Implicit: false }) || _recording.Read(arguments) != new OpenOptions();

    private RealRig OpenBoard(ParseResult arguments, Terminal terminal)
    {
        RealBoard board = _board.Read(arguments, terminal);
        if (HasSimulationOptions(arguments))
        {
            throw new BadInputException("--simulate, --speed, --fault and a recording's options do not go with a real board; --electrodes says where its inputs are");
        }

        var live = new LiveBoard(board, ReadModels(arguments, LiveBoard.SettingsFor(board)), terminal.Warn);
        terminal.Note($"{board.Name}: taking inputs 1 to 8 to be {string.Join(",", board.Electrodes)} (--electrodes names others)");
        board.Inputs.Notes.ToList().ForEach(terminal.Note);
        return new RealRig(live, board.Name);
    }

    private SimulatedRig OpenSimulation(ParseResult arguments, Terminal terminal, string syntheticHint)
    {
        double speed = _speed.Read(arguments);
        if (arguments.GetValue(_simulate) is { } path)
        {
            FrameSource frames = _recording.OpenFrames(arguments, path, Profile.Wearable, arguments.GetValue(_models) ?? [], terminal);
            return Rig(EegSource.Of(frames), Path.GetFileName(path), frames.SettingsFor(Profile.Wearable));
        }

        Core.Head.Wiring wiring = _recording.Read(arguments).Wiring;
        var synthetic = new EndlessEeg(wiring);
        SimulatedRig rig = Rig(synthetic, title: null, new DetectorSettings(Profile.Wearable, synthetic.Montage) { Wiring = wiring });
        terminal.Note($"playing synthetic EEG, with a seizure at {EndlessEeg.FirstSeizureSeconds} s{syntheticHint}");
        return rig;

        SimulatedRig Rig(IEegSource source, string? title, DetectorSettings settings) => new(source, title, speed, new ReplayOptions(settings)
        {
            Models = ReadModels(arguments, settings),
            Faults = [.. (arguments.GetValue(_faults) ?? []).Select(Fault.Parse)],
        });
    }

    private byte[][] ReadModels(ParseResult arguments, DetectorSettings settings) =>
        [.. (arguments.GetValue(_models) ?? []).Select(path => ModelFiles.Read(path, settings))];
}
