namespace EdgeWave.Tests.Hub.StandIns;

/// <summary>A real dbus-daemon on a socket of its own, with no services to start.</summary>
internal sealed class PrivateBus : IDisposable
{
    private readonly string _program = Needs.Program("dbus-daemon");
    private readonly ScratchFolder _folder = new();
    private Daemon _daemon;

    public PrivateBus()
    {
        File.WriteAllText(_folder.PathOf("bus.conf"), $"""
            <busconfig>
              <listen>{Address}</listen>
              <auth>EXTERNAL</auth>
              <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
            </busconfig>
            """);
        Restart();
    }

    public string Address => $"unix:path={_folder.PathOf("bus")}";

    public void Restart()
    {
        _daemon?.Dispose();
        File.Delete(_folder.PathOf("bus"));
        _daemon = new Daemon(_program, ["--nofork", "--nosyslog", "--print-address", $"--config-file={_folder.PathOf("bus.conf")}"]);
        _daemon.AwaitLine("guid=");
    }

    public void Dispose()
    {
        _daemon.Dispose();
        _folder.Dispose();
    }
}
