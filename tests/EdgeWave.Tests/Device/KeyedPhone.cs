using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Tests.Device;

/// <summary>A client of version 2 that does only what a test tells it, and keeps every frame.</summary>
internal sealed class KeyedPhone
{
    private readonly SimulatedBoard _board;
    private readonly AirLink _link;
    private int _token;
    private bool _isHolding;

    /// <param name="key">Null for the label's.</param>
    public KeyedPhone(SimulatedBoard board, AccessKey key = null, int payloadBytes = VirtualStack.LargestPayloadBytes)
    {
        _board = board;
        board.PowerOn();
        board.Run(2);
        Session = new KeyedSession(key ?? board.Radio.PrintedKey, Carry);
        _link = board.Radio.Connect(Characteristics.Frames, payloadBytes, Hear, () => IsDropped = true);
        Assert.NotNull(_link);
        Session.Knock();
        board.Run(1);
    }

    public KeyedSession Session { get; }

    public List<byte[]> Written { get; } = [];

    public List<byte[]> Notified { get; } = [];

    public List<byte[]> Reports { get; } = [];

    public bool IsDropped { get; private set; }

    public StatusReport Status => StatusReport.Read(Last(MessageType.Status));

    public AlertReport Alert => AlertReport.Read(Last(MessageType.Alert));

    public int NextToken => ++_token;

    public byte[] Last(MessageType type) => Reports.Last(report => report[0] == (byte)type);

    /// <summary>Null when no result comes.</summary>
    public ResultCode? Tell(byte[] command) => Write(Seal(command));

    /// <summary>The frames that would be written next, which are not.</summary>
    public byte[][] Seal(byte[] command)
    {
        int before = Written.Count;
        _isHolding = true;
        Session.Send(command);
        _isHolding = false;
        return [.. Written.Skip(before)];
    }

    /// <summary>Writes frames as they are, and gives the last result that they bring.</summary>
    public ResultCode? Write(params byte[][] frames)
    {
        int before = Reports.Count;
        Array.ForEach(frames, frame => _link.Write(Characteristics.Frames, frame));
        _board.Run(0.5);
        return (ResultCode?)Reports.Skip(before).LastOrDefault(report => report[0] == (byte)MessageType.Result)?[4];
    }

    public void HangUp() => _board.Radio.Stack.Drop(_link);

    private void Carry(byte[] frame)
    {
        Written.Add(frame);
        if (!_isHolding)
        {
            _link.Write(Characteristics.Frames, frame);
        }
    }

    private void Hear(byte[] frame)
    {
        Notified.Add(frame);
        if (Session.Receive(frame) is { } report)
        {
            Reports.Add(report);
        }
    }
}
