using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device;

/// <summary>A client that does only what a test tells it, and keeps all that it hears.</summary>
internal sealed class Phone
{
    private readonly SimulatedBoard _board;
    private int _token;

    public Phone(SimulatedBoard board, bool authenticated = true)
    {
        _board = board;
        board.Radio.Notified += Heard.Add;
        board.PowerOn();
        Assert.True(board.Radio.Connect(authenticated));
    }

    public List<byte[]> Heard { get; } = [];

    public StatusReport Status => StatusReport.Read(Last(MessageType.Status));

    public AlertReport Alert => AlertReport.Read(Last(MessageType.Alert));

    public int NextToken => ++_token;

    public byte[] Last(MessageType type) => Heard.Last(message => message[0] == (byte)type);

    /// <summary>Writes, waits, and returns what came of one type.</summary>
    public List<byte[]> Ask(byte[] command, MessageType answer, double seconds = 0.5)
    {
        int before = Heard.Count;
        _board.Radio.Write(command);
        _board.Run(seconds);
        return [.. Heard.Skip(before).Where(message => message[0] == (byte)answer)];
    }

    public ResultCode Tell(byte[] command) => (ResultCode)Assert.Single(Ask(command, MessageType.Result))[4];

    public ResultCode Acknowledge() => Tell(CommandBytes.Acknowledge(NextToken, Alert.Number));

    /// <summary>The whole log, gaps included.</summary>
    public List<LogEvent> Download()
    {
        var events = new List<LogEvent>();
        for (int held = 0, before = -1; held != before;)
        {
            before = held;
            foreach (LogEvent entry in Ask(CommandBytes.Sync(held), MessageType.Event, 0.7).Select(LogEvent.Read).Where(entry => entry.Number == held + 1))
            {
                events.Add(entry);
                held = entry.Kind == EventKind.Gap ? entry.Value : entry.Number;
            }
        }

        return events;
    }

    public List<LogEvent> Download(EventKind kind) => [.. Download().Where(entry => entry.Kind == kind)];

    /// <summary>Sends a model up to its commit, and stops early if the device goes silent.</summary>
    public void SendModel(byte[] file)
    {
        Ask(CommandBytes.ModelBegin(NextToken, file.Length), MessageType.Result);
        for (int offset = 0; offset < file.Length && _board.IsPowered; offset += CommandBytes.MaxChunkBytes)
        {
            Ask(CommandBytes.ModelChunk(offset, file.AsSpan(offset, Math.Min(CommandBytes.MaxChunkBytes, file.Length - offset))), MessageType.ModelProgress, 0.05);
        }

        _board.Run(0.5);
    }

    public ResultCode Upload(byte[] file)
    {
        SendModel(file);
        return Commit();
    }

    /// <summary>The answer comes once the model is loaded, which on a slow board takes seconds.</summary>
    public ResultCode Commit()
    {
        int before = Heard.Count;
        _board.Radio.Write(CommandBytes.ModelCommit(NextToken));
        IEnumerable<byte[]> results = Heard.Skip(before).Where(message => message[0] == (byte)MessageType.Result);
        for (int waits = 0; waits < 10 && !results.Any(); waits++)
        {
            _board.Run(0.5);
        }

        return (ResultCode)Assert.Single(results)[4];
    }

    public byte[] ReadClip(int alarm)
    {
        var clip = new List<byte>();
        List<byte[]> pieces;
        do
        {
            pieces = Ask(CommandBytes.ReadClip(alarm, clip.Count), MessageType.ClipData);
            foreach (byte[] piece in pieces)
            {
                Assert.Equal(clip.Count, BitConverter.ToUInt16(piece, 2));
                clip.AddRange(piece[4..]);
            }
        }
        while (pieces[^1].Length == Gatt.MaxMessageBytes);
        return [.. clip];
    }

    /// <summary>Switches the device off and on, connects again and waits.</summary>
    public void RestartDevice(double seconds)
    {
        _board.PowerOff();
        _board.PowerOn();
        _board.Radio.Connect();
        _board.Run(seconds);
    }
}
