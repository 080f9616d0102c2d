using System.Diagnostics;
using System.IO.Ports;
using System.Text;

namespace EdgeWave.RealBoards.Cyton;

/// <summary>An OpenBCI Cyton behind its USB dongle, reset to its defaults and streaming.</summary>
internal sealed class CytonLink : IBoardLink
{
    private const int BaudRate = 115_200;
    private const string Stop = "s";
    private const string Reset = "v";
    private const string UseEightChannels = "c";
    private const string Begin = "b";
    private const string ReplyEnd = "$$$";

    private static readonly TimeSpan LongestReply = TimeSpan.FromSeconds(5);

    private readonly SerialPort _port;
    private readonly CytonParser _parser = new();
    private readonly byte[] _buffer = new byte[4096];

    public CytonLink(string portName)
    {
        _port = new SerialPort(portName, BaudRate) { ReadTimeout = 100, WriteTimeout = 500 };
        try
        {
            OpenPort();

            // Opening the port does not reset the board, which may still be streaming with another program's settings.
            Send(Stop);
            if (Ask(Reset).Contains("Daisy", StringComparison.OrdinalIgnoreCase))
            {
                Ask(UseEightChannels);
            }

            Send(Begin);
        }
        catch (IOException)
        {
            ClosePort();
            throw;
        }
    }

    public BoardFrame Read()
    {
        long start = Stopwatch.GetTimestamp();
        BoardFrame? frame = _parser.Next();
        while (frame is null)
        {
            _parser.Add(Receive());
            frame = _parser.Next();
            if (frame is null && Stopwatch.GetElapsedTime(start) > IBoardLink.LongestSilence)
            {
                throw new IOException("no packet arrives");
            }
        }

        return frame.Value;
    }

    public void Dispose()
    {
        try
        {
            Send(Stop);
        }
        catch (IOException)
        {
            // Unplugged: there is nothing left to stop.
        }

        ClosePort();
    }

    // How a port that has vanished fails depends on the system and on the moment.
    private static bool IsPortFailure(Exception error) => error is UnauthorizedAccessException or InvalidOperationException or OperationCanceledException or TimeoutException;

    private void OpenPort()
    {
        try
        {
            _port.Open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string[] ports = SerialPort.GetPortNames();
            throw new IOException(
                File.Exists(_port.PortName) || ports.Contains(_port.PortName)
                    ? "it is in use, is not a serial port, or is not yours to open (on Linux, join the group 'dialout')"
                    : $"no such serial port; this computer has {(ports.Length == 0 ? "none" : string.Join(", ", ports))}",
                error);
        }
    }

    // On Unix, SerialPort.Dispose first waits for every write to finish, and one to an unplugged port never does.
    private void ClosePort()
    {
        try
        {
            (_port.IsOpen ? _port.BaseStream : null)?.Dispose();
            _port.Dispose();
        }
        catch (Exception error) when (error is IOException || IsPortFailure(error))
        {
            // The system has already taken the port away.
        }
    }

    private string Ask(string command)
    {
        Send(command);
        long start = Stopwatch.GetTimestamp();
        string reply = "";
        while (!reply.Contains(ReplyEnd, StringComparison.Ordinal) && Stopwatch.GetElapsedTime(start) < LongestReply)
        {
            reply += Encoding.Latin1.GetString(Receive());
        }

        // The dongle answers for a board that it cannot reach.
        return reply.Contains(ReplyEnd, StringComparison.Ordinal) && !reply.Contains("Failure", StringComparison.Ordinal)
            ? reply
            : throw new IOException("no Cyton answers; set the board's switch to PC, and the dongle's to GPIO 6");
    }

    private void Send(string command)
    {
        try
        {
            _port.Write(command);
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            throw new IOException("the port has closed", error);
        }
    }

    private ReadOnlySpan<byte> Receive()
    {
        try
        {
            return _buffer.AsSpan(0, _port.Read(_buffer, 0, _buffer.Length));
        }
        catch (TimeoutException)
        {
            return [];
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            throw new IOException("the port has closed", error);
        }
    }
}
