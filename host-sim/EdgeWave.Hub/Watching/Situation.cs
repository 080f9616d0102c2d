using EdgeWave.Device;

namespace EdgeWave.Hub.Watching;

/// <summary>The wearable's states, and those that only the hub can know.</summary>
internal enum WatchState
{
    Connecting,
    LinkLost,
    WarmingUp,
    Ok,
    Warning,

    /// <summary>An answered seizure that goes on.</summary>
    Seizure,

    Alarm,
    Fault,
    Muted,
}

internal enum CallKind
{
    Alarm,

    /// <summary>A seizure of over five minutes.</summary>
    Emergency,

    Test,
    Fault,
    LinkLost,
    EmptyBattery,
}

/// <summary>Something that must wake a person, until one answers.</summary>
/// <param name="Token">What an answer has to quote. It cannot be guessed, and fits no other call.</param>
internal sealed record Call(CallKind Kind, string Token, string Title, string Text)
{
    public AlarmId? Alarm { get; init; }

    public bool IsSeizure => Kind is CallKind.Alarm or CallKind.Emergency;

    /// <summary>The wearable itself is sounding.</summary>
    public bool IsAlert => IsSeizure || Kind == CallKind.Test;
}

/// <summary>Something that people should know, but need not get up for.</summary>
/// <param name="AllClear">What to say once it is over, if anything.</param>
internal sealed record Notice(string Title, string Text, string? AllClear = null)
{
    /// <summary>The route that has failed, which cannot tell of that itself.</summary>
    public string? Route { get; init; }
}

internal sealed record Answer(string Token, string Route);

internal readonly record struct AlarmId(int Log, int Number);

/// <param name="At">Null if the wearable's clock was not set.</param>
internal sealed record PastAlarm(AlarmId Id, DateTimeOffset? At);

/// <summary>All that there is to tell. Every route follows this one value, so one that was down catches up by itself.</summary>
internal sealed record Situation(WatchState State, FaultCause Cause = FaultCause.None, int? BatteryPercent = null)
{
    /// <summary>The gravest call that nobody has answered.</summary>
    public Call? Call { get; init; }

    /// <summary>A seizure would be found now, and the last outage is over.</summary>
    public bool IsWatching { get; init; }

    public Answer? LastAnswer { get; init; }

    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>The latest alarms in the diary, oldest first.</summary>
    public IReadOnlyList<PastAlarm> Alarms { get; init; } = [];
}
