using System.Security.Cryptography;
using System.Text;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Client;

namespace EdgeWave.Hub.Watching;

/// <summary>Holds the wearable's alarm until a person answers it, whatever becomes of the link.</summary>
internal sealed class AlarmLatch
{
    // An answer ends the call at once. If a connected wearable still sounds this much later, the call is back.
    private const double HushSeconds = 10;

    // The details normally come with the state. Without them the call goes out all the same.
    private const double DetailsSeconds = 1;

    private const double EmergencySeconds = 5 * 60;

    private readonly CaregiverClient _client;
    private readonly AccessKey _key;
    private readonly Func<double> _seconds;
    private AlertReport? _alert;
    private double _onsetAt;
    private double _raisedAt;
    private double _hushedUntil;
    private (int? Number, string Token)? _raised;

    public AlarmLatch(CaregiverClient client, AccessKey key, Func<double> seconds)
    {
        (_client, _key, _seconds) = (client, key, seconds);
        client.Reported += Take;
    }

    /// <summary>The alarm's call, unless there is none or it has been answered.</summary>
    public Call? Update()
    {
        double now = _seconds();
        if (_client.Status is not { State: DeviceState.Alarm } status)
        {
            (_raised, _raisedAt) = (null, now);
            return null;
        }

        AlertReport? alert = _client.LogId is null ? null : _alert;
        if (alert is null && now < _raisedAt + DetailsSeconds)
        {
            return null;
        }

        if (_raised is not { } raised || raised.Number != alert?.Number)
        {
            _raised = raised = (alert?.Number, alert is null ? Tokens.Draw() : TokenOf(status.Boot, alert.Number));
            _hushedUntil = double.NegativeInfinity;
        }

        if (!_client.IsLive && double.IsFinite(_hushedUntil))
        {
            _hushedUntil = now + HushSeconds;
        }

        return now < _hushedUntil ? null : CallOf(alert, status, raised.Token, now);
    }

    public void Answer()
    {
        _hushedUntil = _seconds() + HushSeconds;
        if (_raised?.Number is { } number)
        {
            _client.Acknowledge(number);
        }
    }

    private Call CallOf(AlertReport? alert, StatusReport status, string token, double now)
    {
        _hushedUntil = double.NegativeInfinity;
        AlertMarks flags = alert?.Flags ?? AlertMarks.None;

        // The wearable escalates, but its word may be cut off with the seizure still going on.
        bool isOverdue = alert is not null && !_client.IsLive && status.Flags.HasFlag(StatusMarks.SeizureOngoing) && now - _onsetAt >= EmergencySeconds;
        CallKind kind = flags.HasFlag(AlertMarks.Test) ? CallKind.Test : flags.HasFlag(AlertMarks.Escalated) || isOverdue ? CallKind.Emergency : CallKind.Alarm;
        (string title, string text) = Words.Of(kind);
        if (alert is null || kind == CallKind.Test)
        {
            return new Call(kind, token, title, text);
        }

        int minutes = (int)((now - _onsetAt) / 60);
        string since = flags.HasFlag(AlertMarks.Restarted) ? "The wearable has restarted since it began."
            : minutes == 0 ? "It began less than a minute ago." : $"It began {minutes} min ago.";
        return new Call(kind, token, title, $"{text} {since}") { Alarm = new AlarmId(_client.LogId!.Value, alert.Alarm) };
    }

    // Derived, so that a button on a phone outlives a restart of the hub. With the boot, since failed flash uses numbers again.
    private string TokenOf(int boot, int number) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(_key.Secret, Encoding.ASCII.GetBytes($"EdgeWave hub answer {_client.LogId} {boot} {number}")), 0, Tokens.Bytes);

    private void Take(byte[] report)
    {
        if (AlertReport.Read(report) is { } alert && !alert.Flags.HasFlag(AlertMarks.Acknowledged))
        {
            (_alert, _onsetAt) = (alert, _seconds() - alert.SinceOnsetSeconds);
        }
        else if (StatusReport.Read(report) is { State: not DeviceState.Alarm })
        {
            _alert = null;
        }
    }
}
