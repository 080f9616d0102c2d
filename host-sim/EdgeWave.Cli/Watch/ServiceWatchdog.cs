using System.Net.Sockets;
using EdgeWave.Hub;

namespace EdgeWave.Cli.Watch;

/// <summary>Tells systemd that the hub's loop still turns, so that a stuck one is restarted. Elsewhere it does nothing.</summary>
internal sealed class ServiceWatchdog : IDisposable
{
    private const double FeedSeconds = 2;

    private readonly UnixDomainSocketEndPoint? _systemd;
    private readonly Socket? _socket;
    private double _fedAt = double.NegativeInfinity;

    public ServiceWatchdog()
    {
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is ['/' or '@', ..] path)
        {
            _systemd = new UnixDomainSocketEndPoint(path[0] == '@' ? $"\0{path[1..]}" : path);
            _socket = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { Blocking = false };
        }
    }

    public void Feed()
    {
        if (_socket is null || TimeProvider.System.Seconds < _fedAt + FeedSeconds)
        {
            return;
        }

        _fedAt = TimeProvider.System.Seconds;
        try
        {
            _socket.SendTo("WATCHDOG=1"u8, _systemd!);
        }
        catch (SocketException)
        {
            // systemd is busy or restarting, and gets the next.
        }
    }

    public void Dispose() => _socket?.Dispose();
}
