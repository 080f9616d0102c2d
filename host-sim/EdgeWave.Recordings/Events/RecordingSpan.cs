namespace EdgeWave.Recordings.Events;

/// <summary>When a recording began and how long it lasts, as far as that is known: what a label's time of day is read against.</summary>
internal sealed record RecordingSpan(TimeSpan? Clock, double? Seconds, DateTime? Start = null)
{
    public static readonly RecordingSpan Unknown = new(null, null);

    public static RecordingSpan Of(Recording recording) => new(recording.StartClock, recording.DurationSeconds, recording.StartTime);

    public bool Holds(double seconds) => seconds >= 0 && seconds < (Seconds ?? Limits.MaxSeconds);

    /// <summary>Seconds from the start until the clock first shows this time; NaN if the start is not known.</summary>
    public double Until(double secondsSinceMidnight) => Between(Math.Floor(Clock?.TotalSeconds ?? double.NaN), secondsSinceMidnight);

    /// <summary>From one time of day to the next, across midnight if need be.</summary>
    public static double Between(double from, double to) => (((to - from) % TimeSpan.SecondsPerDay) + TimeSpan.SecondsPerDay) % TimeSpan.SecondsPerDay;
}
