using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Client;

namespace EdgeWave.Sim.Board;

/// <summary>A caregiver with a phone that has scanned the label: it connects by itself, keeps a copy of the log and acknowledges alarms.</summary>
public sealed class VirtualCaregiver
{
    public const double HeartbeatTimeoutSeconds = CaregiverClient.SilenceSeconds;

    private readonly SimulatedBoard _board;
    private readonly Log _log = new();
    private readonly double _cameAt;
    private (DeviceState?, FaultCause?, int? Alert, bool) _told;
    private double _alertSeenAt;
    private double _pressAgainAt;

    public VirtualCaregiver(SimulatedBoard board)
        : this(board, new VirtualPhone(board.Radio))
    {
    }

    internal VirtualCaregiver(SimulatedBoard board, VirtualPhone phone)
    {
        (_board, Phone, _cameAt) = (board, phone, board.Seconds);
        board.TimePassed += Act;
    }

    /// <summary>Raised when the state, its cause, the alert's number or <see cref="IsLinkLost"/> changes.</summary>
    public event Action? Changed;

    /// <summary>Null for a caregiver who never does.</summary>
    public double? AcknowledgeAfterSeconds { get; set; } = 5;

    /// <summary>The freshest status, however old.</summary>
    public StatusReport? Status => Client?.Status;

    /// <summary>The latest alert, however old.</summary>
    public AlertReport? Alert => Client?.Alert;

    /// <summary>Each event once, in order, gaps included.</summary>
    public IReadOnlyList<LogEvent> Events => _log.Events;

    public bool IsLinkLost => Client?.IsLinkLost ?? _board.Seconds - _cameAt > HeartbeatTimeoutSeconds;

    internal VirtualPhone Phone { get; }

    /// <summary>Unless null, it asks for the EEG stream.</summary>
    internal Action<SignalSecond>? OnSignal { get; init; }

    /// <summary>Null until the device has first started, and so has a key.</summary>
    internal CaregiverClient? Client { get; private set; }

    private void Act()
    {
        double now = _board.Seconds;
        if (Client is null && _board.Radio.PrintedKey is { } key)
        {
            Client = new CaregiverClient(Phone, key, _log, () => _board.Seconds) { FillRandom = new Random(1).NextBytes };
            Client.Changed += Tell;
            _ = OnSignal is null ? null : new SignalStream(Client, () => _board.Seconds, OnSignal);
        }

        Client?.Tick();
        Tell();
        if (Client is { IsLive: true, Status.State: DeviceState.Alarm, Alert: { } alert } && now - _alertSeenAt >= AcknowledgeAfterSeconds && now >= _pressAgainAt)
        {
            _pressAgainAt = now + HeartbeatTimeoutSeconds;
            Client.Acknowledge(alert.Number);
        }
    }

    private void Tell()
    {
        (DeviceState?, FaultCause?, int? Alert, bool) seen = (Status?.State, Status?.Cause, Alert?.Number, IsLinkLost);
        if (seen.Alert != _told.Alert)
        {
            _alertSeenAt = _pressAgainAt = _board.Seconds;
        }

        if (seen != _told)
        {
            _told = seen;
            Changed?.Invoke();
        }
    }

    private sealed class Log : IEventStore
    {
        private readonly Dictionary<int, int> _last = [];

        public List<LogEvent> Events { get; } = [];

        public int LastOf(int logId) => _last.GetValueOrDefault(logId);

        public void Add(int logId, LogEvent entry)
        {
            Events.Add(entry);
            _last[logId] = entry.Kind == EventKind.Gap ? entry.Value : entry.Number;
        }

        public void Rewind(int logId)
        {
            Events.Clear();
            _last.Clear();
        }
    }
}
