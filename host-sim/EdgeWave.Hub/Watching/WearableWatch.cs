using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Hub.Watching;

/// <summary>Makes a situation of what the wearable says, or fails to say, and takes answers back to it.</summary>
/// <param name="seconds">The client's time, which in a simulation runs faster than that of the routes.</param>
internal sealed class WearableWatch(CaregiverClient client, AccessKey key, Func<double> seconds)
{
    private const int NearlyEmptyPercent = 5;

    private static readonly Notice KeyRefused = new("A wearable refuses the hub's key", "If its key was changed, give the hub the new one.");
    private static readonly Notice ModelMissing = new("The wearable could not load its model", "Still watching, with the built-in one. Upload yours again.");

    private readonly AlarmLatch _alarm = new(client, key, seconds);
    private readonly LastingTrouble _outage = new();
    private readonly LastingTrouble _emptyBattery = new();
    private double _assessedAt = seconds();

    public Situation Assess()
    {
        double elapsed = seconds() - _assessedAt;
        _assessedAt += elapsed;
        StatusReport? status = client.IsLinkLost ? null : client.Status;
        FaultCause cause = status?.Cause ?? FaultCause.None;
        Call? alarm = _alarm.Update();
        WatchState state = alarm is not null ? WatchState.Alarm : StateOf(status);

        bool isBlind = state == WatchState.Fault ? !IsMild(cause) : client.IsLinkLost || (cause != FaultCause.None && !IsMild(cause));
        bool isArmed = !isBlind && state is not (WatchState.Connecting or WatchState.WarmingUp);
        bool isEmpty = cause == FaultCause.LowBattery && status!.BatteryPercent <= NearlyEmptyPercent;
        Follow(_outage, isBlind, isArmed, elapsed);
        Follow(_emptyBattery, isEmpty, isArmed && cause != FaultCause.LowBattery, elapsed);

        bool isMuted = status?.Flags.HasFlag(StatusMarks.Muted) ?? false;
        Call? trouble = isMuted ? null
            : isBlind ? CallOf(_outage, client.IsLinkLost ? CallKind.LinkLost : CallKind.Fault, cause)
            : isEmpty ? CallOf(_emptyBattery, CallKind.EmptyBattery, cause)
            : null;
        return new Situation(state, cause, status?.BatteryPercent)
        {
            Call = alarm ?? trouble,
            IsWatching = isArmed && _outage.Token is null,
            Notices = status is null ? (client.IsKeyRefused ? [KeyRefused] : [])
                : IsMild(cause) ? [NoticeOf(cause)]
                : status.Flags.HasFlag(StatusMarks.ModelNotLoaded) ? [ModelMissing] : [],
        };
    }

    public void Answer(Call call)
    {
        if (call.IsAlert)
        {
            _alarm.Answer();
        }
        else
        {
            (call.Kind == CallKind.EmptyBattery ? _emptyBattery : _outage).IsAnswered = true;
        }
    }

    /// <summary>Has the wearable raise a test alarm, which then comes back like any other.</summary>
    public void Test(Action<ResultCode?>? done = null) => client.Request(CommandBytes.TestAlarm(0), done);

    /// <summary>Should the link be down, the client sets it at the next connection.</summary>
    public void SetClock(DateTimeOffset now) => client.Request(CommandBytes.SetClock(0, now.ToUnixTimeSeconds()));

    // Detection goes on through these.
    private static bool IsMild(FaultCause cause) => cause is FaultCause.LowBattery or FaultCause.Storage or FaultCause.Restarted;

    private static void Follow(LastingTrouble trouble, bool isTroubled, bool isWell, double elapsed)
    {
        if (isTroubled)
        {
            trouble.Suffer(elapsed);
        }
        else if (isWell)
        {
            trouble.Recover(elapsed);
        }
    }

    private static Call? CallOf(LastingTrouble trouble, CallKind kind, FaultCause cause)
    {
        (string title, string text) = Words.Of(kind, cause);
        return trouble is { Token: { } token, IsAnswered: false } ? new Call(kind, token, title, text) : null;
    }

    private static Notice NoticeOf(FaultCause cause)
    {
        (string title, string text) = Words.Of(cause);
        return new Notice(title, text);
    }

    private WatchState StateOf(StatusReport? status) => status?.State switch
    {
        null => client.IsLinkLost ? WatchState.LinkLost : WatchState.Connecting,
        DeviceState.Alarm => WatchState.Alarm,
        DeviceState.WarmingUp => WatchState.WarmingUp,
        DeviceState.Ok => WatchState.Ok,
        DeviceState.Warning => status.Flags.HasFlag(StatusMarks.SeizureOngoing) ? WatchState.Seizure : WatchState.Warning,
        DeviceState.Muted => WatchState.Muted,
        _ => WatchState.Fault,
    };
}
