using EdgeWave.Device;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Sim.Board;

/// <summary>A caregiver with a phone: a client that connects by itself, keeps a copy of the log and acknowledges alarms.</summary>
public sealed class VirtualCaregiver
{
    public const double HeartbeatTimeoutSeconds = 8;

    private const double RetrySeconds = 1;
    private const int EventsPerSync = 8;

    private readonly SimulatedBoard _board;
    private readonly List<LogEvent> _events = [];
    private StatusReport? _lastOfConnection;
    private double _heardAt;
    private double _connectedAt;
    private double _retryAt;
    private double _alertSeenAt;
    private bool _isSynced;
    private int _held;
    private int _confirmed;
    private int _token;

    public VirtualCaregiver(SimulatedBoard board)
    {
        _board = board;
        _heardAt = board.Seconds;
        board.TimePassed += Act;
        board.Radio.Notified += Hear;
    }

    /// <summary>Raised when the state, its cause, the alert's number or <see cref="IsLinkLost"/> changes.</summary>
    public event Action? Changed;

    /// <summary>Null for a caregiver who never does.</summary>
    public double? AcknowledgeAfterSeconds { get; set; } = 5;

    /// <summary>The freshest status, however old.</summary>
    public StatusReport? Status { get; private set; }

    /// <summary>The latest alert, however old.</summary>
    public AlertReport? Alert { get; private set; }

    /// <summary>Each event once, in order, gaps included.</summary>
    public IReadOnlyList<LogEvent> Events => _events;

    public bool IsLinkLost { get; private set; }

    private void Act()
    {
        double now = _board.Seconds;
        if (!IsLinkLost && now - _heardAt > HeartbeatTimeoutSeconds)
        {
            IsLinkLost = true;
            Changed?.Invoke();
        }

        if (_board.Radio.IsConnected && now - Math.Max(_heardAt, _connectedAt) > HeartbeatTimeoutSeconds)
        {
            _board.Radio.Disconnect();
        }

        if (_board.Radio.Connect())
        {
            (_lastOfConnection, _isSynced, _connectedAt, _retryAt) = (null, false, now, now);
        }

        if (now >= _retryAt && _board.Radio.IsConnected)
        {
            Retry(now);
        }
    }

    private void Retry(double now)
    {
        bool isBehind = !_isSynced || Status?.NewestEvent > _held;
        bool isAnswerDue = Status?.State == DeviceState.Alarm && now - _alertSeenAt >= AcknowledgeAfterSeconds;
        if (isBehind)
        {
            Sync();
        }

        if (isAnswerDue && Alert is not null)
        {
            _board.Radio.Write(CommandBytes.Acknowledge(++_token, Alert.Number));
        }

        _retryAt = isBehind || isAnswerDue ? now + RetrySeconds : now;
    }

    private void Hear(byte[] message)
    {
        if (StatusReport.Read(message) is { } status && (_lastOfConnection is null || status.IsFresherThan(_lastOfConnection)))
        {
            bool isNews = IsLinkLost || status.State != Status?.State || status.Cause != Status.Cause;
            (Status, _lastOfConnection, _heardAt, IsLinkLost) = (status, status, _board.Seconds, false);
            Tell(isNews);
        }
        else if (AlertReport.Read(message) is { } alert && !(alert.Number < Alert?.Number))
        {
            bool isNews = alert.Number != Alert?.Number;
            Alert = alert;
            _alertSeenAt = isNews ? _board.Seconds : _alertSeenAt;
            Tell(isNews);
        }
        else if (LogEvent.Read(message) is { } entry && entry.Number == _held + 1)
        {
            _events.Add(entry);
            _held = entry.Kind == EventKind.Gap ? entry.Value : entry.Number;
            if (_held - _confirmed >= EventsPerSync || _held >= Status?.NewestEvent)
            {
                Sync();
            }
        }
    }

    private void Sync()
    {
        (_confirmed, _isSynced) = (_held, true);
        _board.Radio.Write(CommandBytes.Sync(_held));
    }

    private void Tell(bool isNews)
    {
        if (isNews)
        {
            Changed?.Invoke();
        }
    }
}
