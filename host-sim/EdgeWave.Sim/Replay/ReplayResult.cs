using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Sim.Replay;

/// <summary>A seizure, a possible one, or a spike-and-wave discharge. Times are seconds of the recording.</summary>
public sealed record ReplayEvent(double Onset, double Duration, SeizureKind Kind)
{
    public double End => Onset + Duration;

    /// <summary>When the buzzer sounded and the alert was sent; null for a possible seizure, and for a discharge too short to alarm.</summary>
    public double? AlarmAt { get; init; }

    /// <summary>When the caregiver's phone had the alert, which is later or never if the link was lost.</summary>
    public double? DeliveredAt { get; init; }

    /// <summary>It was too brief or doubtful for the alarm, and was only logged.</summary>
    public bool IsPossible { get; init; }

    public AlarmReason Reason { get; init; }

    public Regions Origin { get; init; }

    /// <summary>The origin's centroid, in the coordinates of <see cref="Electrodes"/>.</summary>
    public int X { get; init; }

    public int Y { get; init; }

    /// <summary>A bit per channel that took part.</summary>
    public int Channels { get; init; }

    /// <summary>The recording ended, or the power failed, before the event did.</summary>
    public bool IsCutShort { get; init; }

    public IEnumerable<string> ChannelsAmong(IEnumerable<string> labels) => labels.Where((_, channel) => (Channels >> channel & 1) != 0);
}

/// <summary>What the caregiver is shown from a moment on, by the names of the protocol; the cause is null when nothing is wrong.</summary>
public sealed record StateChange(double At, string State, string? Cause);

/// <summary>The experimental preictal score at a moment, from 0 to 100.</summary>
public sealed record PreictalScore(double At, int Percent);

/// <summary>What the device made of a recording.</summary>
public sealed record ReplayResult(double DurationSeconds, IReadOnlyList<ReplayEvent> Events, IReadOnlyList<StateChange> States)
{
    /// <summary>Every spike-and-wave discharge, also those that <see cref="Events"/> holds as part of a seizure.</summary>
    public IReadOnlyList<ReplayEvent> Discharges { get; init; } = [];

    /// <summary>One a minute; null without a preictal model.</summary>
    public IReadOnlyList<PreictalScore>? PreictalScores { get; init; }

    /// <summary>The good signal that the detector needs before it is armed.</summary>
    public int WarmUpSeconds { get; init; }

    /// <summary>The time for which the detector was armed and had enough good channels.</summary>
    public double WatchedSeconds { get; init; }

    /// <summary>The time for which it had too few good channels, no frames or no power.</summary>
    public double BlindSeconds { get; init; }

    public long LostFrames { get; init; }

    /// <summary>The stages that a slow board turned off at any time.</summary>
    public OptionalStages Shed { get; init; }

    /// <summary>What this replay could not have found, in sentences.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    public IEnumerable<double> AlarmTimes => Events.Select(found => found.AlarmAt).OfType<double>();

    /// <summary>The spans that were logged as possible seizures.</summary>
    public IEnumerable<Seizure> PossibleSeizures => Events.Where(found => found.IsPossible).Select(found => new Seizure(found.Onset, found.Duration));

    /// <summary>The events that raised the alarm, as an events file holds them.</summary>
    public IReadOnlyList<Seizure> Alarms(IEnumerable<string> labels) =>
        [.. Events.Where(found => found.AlarmAt is not null)
            .Select(found => new Seizure(found.Onset, found.Duration, Channels: string.Join(',', found.ChannelsAmong(labels))))];
}
