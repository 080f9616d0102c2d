using EdgeWave.Hub.Watching;

namespace EdgeWave.Hub.Routes.Ntfy;

/// <summary>What the ntfy route must still know after a restart. docs/hub.md gives the stored form.</summary>
internal sealed record NtfyMemory
{
    public const int CurrentVersion = 1;

    public int Version { get; init; } = CurrentVersion;

    /// <summary>The day in UTC, by which the server counts.</summary>
    public DateOnly Day { get; init; }

    public int Sent { get; init; }

    /// <summary>The sequence ID of the dead man's switch; null if none is armed.</summary>
    public string? SwitchId { get; init; }

    public DateTimeOffset SwitchArmedAt { get; init; }

    public bool IsServerTooOld { get; init; }

    /// <summary>The latest alarms of which the phones have heard.</summary>
    public IReadOnlyList<AlarmId> Announced { get; init; } = [];
}
