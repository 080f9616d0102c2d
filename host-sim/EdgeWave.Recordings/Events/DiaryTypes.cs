namespace EdgeWave.Recordings.Events;

/// <summary>The types of event that the hub and the caregiver's page write beside SzCORE's own.</summary>
internal static class DiaryTypes
{
    /// <summary>Followed by the kind of entry. It is neither seizure nor background.</summary>
    public const string Unjudged = "unjudged_";

    public const string FalseAlarm = "false_alarm";

    public static bool Holds(string type) => type == FalseAlarm || type.StartsWith(Unjudged, StringComparison.Ordinal);
}
