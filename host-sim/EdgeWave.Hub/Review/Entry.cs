using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;

namespace EdgeWave.Hub.Review;

internal enum EntryType
{
    Alarm,
    Mark,
    Discharge,
    Possible,
}

/// <summary>In the order of the protocol's numbers.</summary>
internal enum Verdict
{
    None,
    Seizure,
    FalseAlarm,
}

/// <summary>An alarm, a press of the button or a silent finding, with what has been said of it. It is an entry of the caregiver's page too.</summary>
/// <param name="Onset">Null if the wearable never learnt the time.</param>
/// <param name="DurationSeconds">Null if no end is on record.</param>
internal sealed record Entry(int Log, int Number, EntryType Type, DateTimeOffset? Onset, int? DurationSeconds)
{
    /// <summary>From the onset to the alarm.</summary>
    public int LeadSeconds { get; init; }

    public SeizureKind Kind { get; init; }

    public Regions Origin { get; init; }

    public Verdict Verdict { get; init; }

    public string Note { get; init; } = "";

    /// <summary>Silent findings come by the dozen, so nobody is asked about each.</summary>
    public bool NeedsReview => Verdict == Verdict.None && Type is EntryType.Alarm or EntryType.Mark;
}
