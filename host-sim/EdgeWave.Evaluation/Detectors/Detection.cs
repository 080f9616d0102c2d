using EdgeWave.Recordings.Events;

namespace EdgeWave.Evaluation.Detectors;

/// <summary>What a detector made of one recording.</summary>
/// <param name="Alarms">The span of each event that raised the alarm.</param>
/// <param name="AlarmTimes">When the caregiver was told of each.</param>
/// <param name="WarmUpSeconds">The first seconds, in which it could find nothing.</param>
/// <param name="WatchedSeconds">The time for which it was armed and could see.</param>
/// <param name="Caveats">What it could not have found.</param>
public sealed record Detection(IReadOnlyList<Seizure> Alarms, IReadOnlyList<double> AlarmTimes, int WarmUpSeconds, double WatchedSeconds, IReadOnlyList<string> Caveats)
{
    /// <summary>The span of each event that was only logged as possible.</summary>
    public IReadOnlyList<Seizure> PossibleSeizures { get; init; } = [];
}
