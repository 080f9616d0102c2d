namespace EdgeWave.Recordings.Events;

/// <summary>The seizures of one recording.</summary>
/// <param name="Seizures">In order of onset.</param>
/// <param name="RecordingSeconds">How long the recording is, if the file says.</param>
/// <param name="Warnings">What was left out or assumed.</param>
public sealed record EventList(IReadOnlyList<Seizure> Seizures, double? RecordingSeconds, IReadOnlyList<string> Warnings)
{
    /// <summary>When the recording began, if the file says.</summary>
    public DateTime? RecordingStart { get; init; }

    /// <summary>The events of <see cref="DiaryTypes"/>.</summary>
    internal IReadOnlyList<Seizure> DiaryEvents { get; init; } = [];
}
