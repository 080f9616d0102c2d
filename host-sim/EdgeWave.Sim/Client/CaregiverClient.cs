using System.Buffers.Binary;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Sim.Client;

/// <summary>A caregiver's end of docs/protocol.md, over any transport. It stays connected for good, and keeps a copy of the log.</summary>
/// <remarks>It owns no thread and no timer: use it from one thread, and call <see cref="Tick"/> a few times a second.</remarks>
/// <param name="seconds">A time that never jumps.</param>
internal sealed class CaregiverClient(IFrameTransport transport, AccessKey key, IEventStore store, Func<double> seconds) : IFrameListener
{
    public const double SilenceSeconds = 8;

    private const double DialSeconds = 40;
    private const double RetrySeconds = 1;

    // Only a round trip shows that the wearable still hears, and that its reports are not being held back.
    private const double PingSeconds = 60;

    private double _heardAt = seconds();
    private Connection? _connection;
    private bool _isDialled;
    private int? _pressed;

    // When to dial, or else to give up on the attempt or the connection.
    private double _deadline = double.NegativeInfinity;

    /// <summary>Raised when the state, its cause, the alert's number or flags, or any of the three properties of the link changes.</summary>
    public event Action? Changed;

    /// <summary>Raised for each authentic report, of any type, after the client has taken it in.</summary>
    public event Action<byte[]>? Reported;

    /// <summary>Raised at the end of each tick, for what rides on this client.</summary>
    public event Action? Ticked;

    /// <summary>Unix time to set the wearable's clock by, at each connection. Null, or a null result, leaves that clock alone.</summary>
    public Func<long?>? UnixSeconds { get; init; }

    /// <summary>Lets a simulation be repeated. Null draws nonces from the system's generator, as any real link must.</summary>
    public Action<byte[]>? FillRandom { get; init; }

    /// <summary>The freshest status, however old. It is news only while <see cref="IsLive"/>.</summary>
    public StatusReport? Status { get; private set; }

    /// <summary>The latest alert, however old. <see cref="Status"/> alone says whether to sound.</summary>
    public AlertReport? Alert { get; private set; }

    /// <summary>Which log the numbers of alerts and events belong to; null until a wearable has said.</summary>
    public int? LogId { get; private set; }

    /// <summary>A status has come over this connection, and no longer ago than <see cref="SilenceSeconds"/>.</summary>
    public bool IsLive => _connection is { HasStatus: true };

    /// <summary>No status for <see cref="SilenceSeconds"/>, which is a fault. A shorter dropout is neither this nor <see cref="IsLive"/>.</summary>
    public bool IsLinkLost { get; private set; }

    /// <summary>The wearable that last answered says that it has another key.</summary>
    public bool IsKeyRefused { get; private set; }

    /// <summary>Of the result that a request's callback is being told.</summary>
    public int LastResultDetail { get; private set; }

    public void Tick()
    {
        double now = seconds();
        if (!IsLinkLost && now - _heardAt >= SilenceSeconds)
        {
            IsLinkLost = true;
            Changed?.Invoke();
        }

        if (now >= _deadline && !_isDialled)
        {
            (_isDialled, _deadline) = (true, now + DialSeconds);
            transport.Dial(this);
        }
        else if (now >= _deadline || (_connection is { } connection && !Converse(connection, now)))
        {
            HangUp();
        }

        Ticked?.Invoke();
    }

    /// <summary>Says "I am coming" to the alert of that number. It is repeated, over later connections too, until the wearable answers.</summary>
    public void Acknowledge(int number)
    {
        _pressed = number;
        if (_connection is { } connection)
        {
            DeliverPress(connection);
        }
    }

    /// <summary>Sends one of <see cref="CommandBytes"/> that has a token; the token given is replaced. The result is null if the link is down or drops.</summary>
    public void Request(byte[] command, Action<ResultCode?>? done = null)
    {
        if (_connection is { Session.IsOpen: true } connection)
        {
            connection.Requests.Add(command, done, seconds());
        }
        else
        {
            done?.Invoke(null);
        }
    }

    /// <summary>Sends a command that has no token, once. Its answers come through <see cref="Reported"/>.</summary>
    public void Send(byte[] command) => _connection?.Session.Send(command);

    /// <summary>Later ticks dial again.</summary>
    public void HangUp()
    {
        transport.HangUp();
        Forget();
    }

    void IFrameListener.Opened()
    {
        _deadline = seconds() + SilenceSeconds;
        _connection = new Connection(new KeyedSession(key, transport.Write, FillRandom));
        Converse(_connection, seconds());
    }

    void IFrameListener.Received(byte[] frame)
    {
        if (_connection is not { } connection)
        {
            return;
        }

        bool wasOpen = connection.Session.IsOpen;
        byte[]? report = connection.Session.Receive(frame);
        if (!wasOpen && connection.Session.IsOpen)
        {
            (connection.AskAt, connection.PingAt) = (seconds(), seconds() + PingSeconds);
        }

        if (IsKeyRefused != connection.Session.IsKeyRefused)
        {
            IsKeyRefused = !IsKeyRefused;
            Changed?.Invoke();
        }

        if (report is not null)
        {
            Take(report, connection);
            Reported?.Invoke(report);
        }
    }

    void IFrameListener.Closed() => Forget();

    private void Forget()
    {
        Connection? ended = _connection;
        (_connection, _isDialled, _deadline) = (null, false, seconds() + RetrySeconds);
        ended?.Requests.GiveUp();
        if (ended is { HasStatus: true })
        {
            Changed?.Invoke();
        }
    }

    // False when the wearable no longer answers.
    private bool Converse(Connection connection, double now)
    {
        if (connection.Sync is null && now >= connection.AskAt)
        {
            connection.AskAt = now + RetrySeconds;
            if (connection.Session.IsOpen)
            {
                Send([(byte)MessageType.Hello, Gatt.KeyedProtocolVersion]);
            }
            else
            {
                connection.Session.Knock();
            }
        }

        if (now >= connection.PingAt)
        {
            connection.PingAt = now + PingSeconds;
            Request(CommandBytes.Ping(0));
        }

        if (connection.HasStatus)
        {
            connection.Sync?.Tick(Status!.NewestEvent, now);
        }

        return connection.Requests.Resend(now);
    }

    // A session's frames are never repeated or reordered, so each report is the newest of its kind.
    private void Take(byte[] report, Connection connection)
    {
        if (StatusReport.Read(report) is { } status)
        {
            bool isNews = IsLinkLost || !connection.HasStatus || status.State != Status?.State || status.Cause != Status.Cause;
            (Status, connection.HasStatus, IsLinkLost, _heardAt) = (status, true, false, seconds());
            _deadline = _heardAt + SilenceSeconds;
            Tell(isNews);
        }
        else if (AlertReport.Read(report) is { } alert)
        {
            bool isNews = alert.Number != Alert?.Number || alert.Flags != Alert.Flags;
            (Alert, connection.HasAlert) = (alert, true);
            Tell(isNews);
        }
        else if (LogEvent.Read(report) is { } entry)
        {
            connection.Sync?.Take(entry, Status?.NewestEvent ?? 0, seconds());
        }
        else if (report is [(byte)MessageType.Info, _, _, _, _, _, ..] && connection.Sync is null)
        {
            Greet(BinaryPrimitives.ReadInt32LittleEndian(report.AsSpan(2)), connection);
        }
        else if (report is [(byte)MessageType.Result, _, _, (byte)MessageType.Sync, (byte)ResultCode.OutOfRange, ..])
        {
            connection.Sync?.Rewind();
        }
        else if (report[0] == (byte)MessageType.Result)
        {
            LastResultDetail = report.ElementAtOrDefault(5);
            connection.Requests.TakeResult(report);
        }
    }

    private void Greet(int logId, Connection connection)
    {
        // In another log the same number is another alarm.
        if (LogId is not null && LogId != logId)
        {
            (_pressed, Alert) = (null, connection.HasAlert ? Alert : null);
        }

        LogId = logId;
        connection.Sync = new EventSync(logId, store, connection.Session.Send);
        DeliverPress(connection);
        if (UnixSeconds?.Invoke() is { } unixSeconds)
        {
            Request(CommandBytes.SetClock(0, unixSeconds));
        }
    }

    private void DeliverPress(Connection connection)
    {
        if (_pressed is { } number && connection.Sync is not null)
        {
            Request(CommandBytes.Acknowledge(0, number), code => _pressed = code is not null && _pressed == number ? null : _pressed);
        }
    }

    private void Tell(bool isNews)
    {
        if (isNews)
        {
            Changed?.Invoke();
        }
    }

    /// <summary>All that ends with a connection.</summary>
    private sealed class Connection(KeyedSession session)
    {
        public KeyedSession Session => session;

        public Requests Requests { get; } = new(session.Send);

        /// <summary>Null until the wearable has named its log.</summary>
        public EventSync? Sync { get; set; }

        public bool HasStatus { get; set; }

        public bool HasAlert { get; set; }

        public double AskAt { get; set; } = double.NegativeInfinity;

        public double PingAt { get; set; } = double.PositiveInfinity;
    }
}
