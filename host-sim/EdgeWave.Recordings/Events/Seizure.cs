namespace EdgeWave.Recordings.Events;

/// <summary>A labelled or detected seizure.</summary>
/// <param name="Onset">Seconds from the start of the recording.</param>
/// <param name="Duration">Seconds.</param>
/// <param name="Type">SzCORE's event type, such as "sz" or "sz_foc".</param>
/// <param name="Channels">The channels it shows in, separated by commas.</param>
public sealed record Seizure(double Onset, double Duration, string Type = "sz", string? Channels = null)
{
    public double End => Onset + Duration;
}
