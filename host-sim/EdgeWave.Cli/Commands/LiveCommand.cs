using System.CommandLine;
using System.Net;
using EdgeWave.Cli.Live;
using EdgeWave.Device;
using EdgeWave.Sim.Board;

namespace EdgeWave.Cli.Commands;

internal sealed class LiveCommand : EdgeWaveCommand
{
    // Always the same, since a browser keeps a separate diary for each port.
    private const int UsualPort = 8299;

    private readonly RigOptions _rig = new();
    private readonly BoundedOption<int> _port = new("--port", "N", UsualPort, IPEndPoint.MinPort, IPEndPoint.MaxPort, "The page's port on this computer; 0 takes any that is free.");

    public LiveCommand(Terminal terminal)
        : base(terminal, "live", "Runs the device on a simulation or a real board, and serves the caregiver's page.", "edgewave live --simulate night.edf --speed 10")
    {
        Add(_port);
        _rig.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        int port = _port.Read(arguments);
        using IRig rig = _rig.Open(arguments, Terminal, syntheticHint: "; the page has a button for more");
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
}
