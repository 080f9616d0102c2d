namespace EdgeWave.Tests.Hub.StandIns;

/// <summary>Simulated seconds as a clock that starts at ten in the evening, so that a night crosses the server's midnight.</summary>
internal sealed class SimulatedTime(Func<double> seconds) : TimeProvider
{
    public static readonly DateTimeOffset Start = new(2026, 1, 15, 22, 0, 0, TimeSpan.Zero);

    /// <summary>Moves the date alone.</summary>
    public TimeSpan Correction { get; set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    public override long GetTimestamp() => (long)(seconds() * TimeSpan.TicksPerSecond);

    public override DateTimeOffset GetUtcNow() => Start.AddTicks(GetTimestamp()) + Correction;
}

internal enum Weather
{
    Fine,

    /// <summary>Connections fail at once.</summary>
    Down,

    /// <summary>Nothing comes back, and nothing says so.</summary>
    Hanging,

    TooManyRequests,
    ServerError,
}
