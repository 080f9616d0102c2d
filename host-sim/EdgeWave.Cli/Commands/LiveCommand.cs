using System.CommandLine;
using System.Net;
using EdgeWave.Cli.Live;
using EdgeWave.Core;
using EdgeWave.Device;
using EdgeWave.RealBoards;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Commands;

internal sealed class LiveCommand : EdgeWaveCommand
{
    // Much slower, and the heartbeat comes so seldom that the page takes the link for lost.
    private const double MinSpeed = 0.25;

    // Always the same, since a browser keeps a separate diary for each port.
    private const int UsualPort = 8299;

    private readonly RecordingOptions _recording = new();
    private readonly RealBoardOptions _board = new();
    private readonly Option<string> _simulate = new("--simulate") { HelpName = "REC", Arity = ArgumentArity.ZeroOrOne, Description = "Plays this recording. Default: synthetic EEG." };
    private readonly BoundedOption<double> _speed = new("--speed", "N", usual: 1, MinSpeed, most: 1000, "Plays N times as fast as life.");
    private readonly BoundedOption<int> _port = new("--port", "N", UsualPort, IPEndPoint.MinPort, IPEndPoint.MaxPort, "The page's port on this computer; 0 takes any that is free.");
    private readonly Option<string[]> _models = new("--model") { HelpName = "FILE", Description = "A model from 'edgewave train'. May be repeated." };
    private readonly Option<string[]> _faults = new("--fault") { HelpName = Fault.Syntax, Description = "Makes something go wrong, as in 'replay'. May be repeated." };

    public LiveCommand(Terminal terminal)
        : base(terminal, "live", "Runs the device on a simulation or a real board, and serves the caregiver's page.", "edgewave live --simulate night.edf --speed 10")
    {
        Array.ForEach<Option>([_simulate, _speed, _port, _models, _faults], Add);
        _recording.AddTo(this);
        _board.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        int port = _port.Read(arguments);
        using IRig rig = _board.IsGiven(arguments) ? OpenBoard(arguments) : OpenSimulation(arguments);
        var loop = new LiveLoop(rig);
        using var server = new LiveServer(port, CaregiverPage.Load(typeof(LiveCommand).Assembly), loop);
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(new { server.Url });
        }
        else
        {
            Terminal.Print($"The caregiver's page is at {server.Url} (Ctrl+C stops it).");
            rig.Board.StateChanged += (state, cause) => Terminal.Print(
                $"{rig.Board.Seconds,7:0} s  {DeviceNames.Of(state)}{(cause == FaultCause.None ? "" : $" ({DeviceNames.Of(cause)})")}");
        }

        loop.Run(server.Stopping);
    }

    private RealRig OpenBoard(ParseResult arguments)
    {
        RealBoard board = _board.Read(arguments);
        if (new Option[] { _simulate, _speed, _faults }.Any(option => arguments.GetResult(option) is { Implicit: false }) || _recording.Read(arguments) != new OpenOptions())
        {
            throw new BadInputException("--simulate, --speed, --fault and a recording's options do not go with a real board; --electrodes says where its inputs are");
        }

        var live = new LiveBoard(board, ReadModels(arguments, LiveBoard.SettingsFor(board)), Terminal.Warn);
        Terminal.Note($"{board.Name}: taking inputs 1 to 8 to be {string.Join(",", board.Electrodes)} (--electrodes names others)");
        board.Inputs.Notes.ToList().ForEach(Terminal.Note);
        return new RealRig(live, board.Name);
    }

    private SimulatedRig OpenSimulation(ParseResult arguments)
    {
        double speed = _speed.Read(arguments);
        if (arguments.GetValue(_simulate) is { } path)
        {
            FrameSource frames = _recording.OpenFrames(arguments, path, Profile.Wearable, Terminal);
            return Rig(EegSource.Of(frames), Path.GetFileName(path), frames.SettingsFor(Profile.Wearable));
        }

        var synthetic = new EndlessEeg();
        SimulatedRig rig = Rig(synthetic, title: null, new DetectorSettings(Profile.Wearable, synthetic.Montage));
        Terminal.Note($"playing synthetic EEG, with a seizure at {EndlessEeg.FirstSeizureSeconds} s; the page has a button for more");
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
