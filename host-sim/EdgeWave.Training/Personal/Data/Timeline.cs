using EdgeWave.Recordings.Events;

namespace EdgeWave.Training.Personal.Data;

/// <summary>A recording's extent and seizures.</summary>
internal sealed record Stretch(DateTime? Start, double Seconds, IReadOnlyList<Seizure> Seizures)
{
    public IReadOnlyList<Seizure> DiaryEvents { get; init; } = [];

    /// <summary>It is the wearable's own half minute around an alarm.</summary>
    public bool IsClip { get; init; }
}

/// <summary>Labels each second of a wearer's recordings from the times of their seizures.</summary>
/// <remarks>Where the recordings' clocks make sense, a seizure also counts for the recordings around its own.</remarks>
internal sealed class Timeline
{
    // An onset is marked to within seconds, and the EEG takes a while to recover.
    private const double BeforeSeizureSeconds = 10;
    private const double AfterSeizureSeconds = 60;

    // All the background that a clip has lies within the usual margin.
    private const double BeforeClipsSeizureSeconds = 3;

    // An alarm must come early, and one long seizure must not outweigh all the others.
    private const double LongestSeizureSeconds = 120;

    private const double ClockSlackSeconds = 10;

    // Far enough that no seizure reaches from one recording to the next.
    private const double UnrelatedSeconds = 1e9;

    private readonly IReadOnlyList<Stretch> _recordings;
    private readonly PreictalSpans _spans;
    private readonly double[] _starts;
    private readonly (double Onset, double End)[] _seizures;
    private readonly (double Onset, double End)[] _unjudged;

    public Timeline(IReadOnlyList<Stretch> recordings, PreictalSpans spans)
    {
        (_recordings, _spans) = (recordings, spans);
        Stretch[] byClock = [.. recordings.OrderBy(recording => recording.Start)];
        HasClock = recordings.All(recording => recording.Start is not null)
            && byClock.Zip(byClock.Skip(1)).All(pair => (pair.Second.Start - pair.First.Start)!.Value.TotalSeconds >= Math.Max(1, pair.First.Seconds - ClockSlackSeconds));
        _starts = [.. recordings.Select((recording, i) => HasClock ? (recording.Start - byClock[0].Start)!.Value.TotalSeconds : i * UnrelatedSeconds)];
        _seizures = [.. recordings.SelectMany((recording, i) => recording.Seizures.Select(seizure => (_starts[i] + seizure.Onset, _starts[i] + seizure.End))).Order()];
        _unjudged = [.. recordings.SelectMany((recording, i) =>
            recording.DiaryEvents.Where(noted => noted.Type != DiaryTypes.FalseAlarm).Select(noted => (_starts[i] + noted.Onset, _starts[i] + noted.End)))];
    }

    /// <summary>Every recording has a start time, and none overlaps another.</summary>
    public bool HasClock { get; }

    public IEnumerable<int> InOrder => Enumerable.Range(0, _starts.Length).OrderBy(recording => _starts[recording]);

    /// <summary>The second's <see cref="Window.Episode"/>, or null when it is of neither class.</summary>
    public int? EpisodeAt(Target target, int recording, int second)
    {
        double start = _starts[recording] + second;
        double before = _recordings[recording].IsClip ? BeforeClipsSeizureSeconds : BeforeSeizureSeconds;
        int? episode = target == Target.Seizure ? SeizureAt(start, before) : PreictalAt(start);
        bool isLabelled = target == Target.Seizure && episode != Window.Background;
        return isLabelled || !IsNear(_unjudged, start, before, AfterSeizureSeconds) ? episode : null;
    }

    public bool IsFalseAlarm(int recording, int second) =>
        _recordings[recording].DiaryEvents is [_, ..] noted && noted.Any(alarm => alarm.Type == DiaryTypes.FalseAlarm && second + 1 > alarm.Onset && second < alarm.End);

    /// <summary>How long a recording runs before anything happens in it.</summary>
    public double LeadInSeconds(int recording) =>
        _recordings[recording].Seizures.Concat(_recordings[recording].DiaryEvents).Select(noted => noted.Onset - BeforeClipsSeizureSeconds).Append(_recordings[recording].Seconds).Min();

    /// <summary>How long the recordings are in each class.</summary>
    public (int Target, int Background) Seconds(Target target)
    {
        int[] episodes = [.. _recordings.SelectMany((recording, i) => Enumerable.Range(0, (int)recording.Seconds).Select(second => EpisodeAt(target, i, second))).OfType<int>()];
        int background = episodes.Count(episode => episode == Window.Background);
        return (episodes.Length - background, background);
    }

    private int? SeizureAt(double start, double before)
    {
        int seizure = Array.FindIndex(_seizures, seizure => start >= seizure.Onset && start + 1 <= Math.Min(seizure.End, seizure.Onset + LongestSeizureSeconds));
        return seizure >= 0 ? seizure : IsNear(_seizures, start, before, AfterSeizureSeconds) ? null : Window.Background;
    }

    private int? PreictalAt(double start)
    {
        double lead = _spans.ToMinutes * 60, far = _spans.InterictalHours * 3600;
        int seizure = Array.FindIndex(_seizures, seizure => start >= seizure.Onset - (_spans.FromMinutes * 60) && start + 1 <= seizure.Onset - lead);

        // In a cluster, the hour before one seizure holds another.
        return IsNear(_seizures, start, lead, lead) ? null : seizure >= 0 ? seizure : IsNear(_seizures, start, far, far) ? null : Window.Background;
    }

    private static bool IsNear((double Onset, double End)[] events, double start, double before, double after) =>
        Array.Exists(events, span => start + 1 > span.Onset - before && start < span.End + after);
}
