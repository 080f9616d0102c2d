using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;

namespace EdgeWave.Tests.RealBoards;

/// <summary>A Cyton's dongle on a pseudo-terminal. It answers commands, and while it is told to stream it sends what it has been given.</summary>
internal sealed class CytonStandIn : IDisposable
{
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000; // O_RDWR, O_NOCTTY, O_NONBLOCK, O_CLOEXEC

    private readonly ConcurrentQueue<byte[]> _pieces = new();
    private readonly ConcurrentQueue<char> _commands = new();
    private readonly string _banner;
    private readonly string _portName;
    private readonly int _master;
    private readonly Thread _thread;
    private volatile bool _isPluggedIn = true;

    /// <summary>Plugs in: <paramref name="portName"/> becomes a link to the terminal.</summary>
    public CytonStandIn(string portName, string banner = "OpenBCI V3 8-16 channel\nOn Board ADS1299 Device ID: 0x3E\nFirmware: v3.1.2\n$$$")
    {
        Needs.That(OperatingSystem.IsLinux(), "needs Linux's pseudo-terminals");
        (_portName, _banner) = (portName, banner);
        _master = posix_openpt(OpenFlags);
        byte[] terminal = new byte[64];
        Assert.True(_master >= 0 && unlockpt(_master) == 0 && ptsname_r(_master, terminal, terminal.Length) == 0, "cannot open a pseudo-terminal");
        File.CreateSymbolicLink(portName, Encoding.ASCII.GetString(terminal).TrimEnd('\0'));
        _thread = new Thread(Serve) { IsBackground = true };
        _thread.Start();
    }

    public string Commands => string.Concat(_commands);

    /// <summary>Queues bytes, to be sent in pieces that take no notice of packets.</summary>
    public void Send(byte[] bytes) => bytes.Chunk(2003).ToList().ForEach(_pieces.Enqueue);

    /// <summary>Unplugs: the terminal hangs up, and its name goes.</summary>
    public void Dispose()
    {
        if (_isPluggedIn)
        {
            _isPluggedIn = false;
            _thread.Join();
            File.Delete(_portName);
            Assert.Equal(0, close(_master));
        }
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int unlockpt(int master);

    [DllImport("libc")]
    private static extern int ptsname_r(int master, byte[] name, nint length);

    [DllImport("libc")]
    private static extern nint read(int file, byte[] buffer, nint length);

    [DllImport("libc")]
    private static extern nint write(int file, byte[] buffer, nint length);

    [DllImport("libc")]
    private static extern int close(int file);

    private void Serve()
    {
        byte[] command = new byte[1];
        bool isStreaming = false;
        while (_isPluggedIn)
        {
            if (read(_master, command, 1) == 1)
            {
                _commands.Enqueue((char)command[0]);
                isStreaming = command[0] == 'b';
                Write(Encoding.ASCII.GetBytes(command[0] == 'v' ? _banner : command[0] == 'c' ? "daisy removed$$$" : ""));
            }
            else if (isStreaming && _pieces.TryDequeue(out byte[] piece))
            {
                Write(piece);
            }
            else
            {
                Thread.Sleep(2);
            }
        }
    }

    private void Write(byte[] bytes)
    {
        while (bytes.Length > 0 && _isPluggedIn)
        {
            int written = (int)write(_master, bytes, bytes.Length);
            bytes = bytes[Math.Max(0, written)..];
            if (written < 0)
            {
                Thread.Sleep(1);
            }
        }
    }
}
