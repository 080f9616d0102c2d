using EdgeWave.Core.Classifier;
using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Training.Detector;

/// <summary>Chooses a model's thresholds from the false alarms of people whom their network had not seen.</summary>
internal static class ThresholdChoice
{
    // The aims. Patients' background counts too, and that is rougher than a night.
    private const double HoursPerFalseAlarm = 5;
    private const double FewChannelsHoursPerFalseAlarm = 24;
    private const double HoursPerPossible = 1.25;

    private const int Unit = ChannelClassifier.ScoreUnit;

    /// <summary>What stands where there is too little background to choose from.</summary>
    public static Thresholds Untrained() => new() { Alarm = Unit / 2, Possible = -Unit, FewChannelsAlarm = Unit * 3 / 2, FewChannelsPossible = 0 };

    public static Thresholds Of(IEnumerable<HeldOutTrack> heldOut, Func<Person, bool> hasSeizures)
    {
        ILookup<bool, HeldOutTrack> byFewness = heldOut.ToLookup(held => held.Track.HasFewChannels);
        IEnumerable<AlarmScore[]> Alarms(bool isFew) => byFewness[isFew].Select(held => held.Alarms);

        // In a patient, what is logged as possible may well be a seizure that nobody marked.
        IEnumerable<AlarmScore[]> Possibles(bool isFew) => byFewness[isFew].Where(held => !hasSeizures(held.Track.Person)).Select(held => held.Possibles);

        Thresholds untrained = Untrained();
        int alarm = For(Alarms(false), HoursPerFalseAlarm, untrained.Alarm);
        int fewAlarm = For(Alarms(true), FewChannelsHoursPerFalseAlarm, alarm + Unit);
        return new Thresholds
        {
            Alarm = alarm,
            FewChannelsAlarm = fewAlarm,
            Possible = Math.Min(alarm, For(Possibles(false), HoursPerPossible, untrained.Possible)),
            FewChannelsPossible = Math.Min(fewAlarm, For(Possibles(true), 2 * HoursPerPossible, untrained.FewChannelsPossible)),
        };
    }

    /// <summary>The threshold at which new people would raise one event in so many hours.</summary>
    /// <remarks>
    /// That would hang on the one or two highest events. Their heights fall off about exponentially, so the mean height of
    /// e times as many events estimates the same threshold, and more steadily.
    /// </remarks>
    private static int For(IEnumerable<AlarmScore[]> curves, double hoursPerEvent, int otherwise)
    {
        int[] thresholds = HeldOutTrack.Thresholds;
        int[] counts = [.. thresholds.Select((_, at) => curves.Sum(curve => curve[at].FalseAlarms))];
        int HeightOf(int rank) => thresholds[Math.Min(thresholds.Length - 1, Array.FindLastIndex(counts, count => count >= rank) + 1)];
        int events = (int)Math.Round(Math.E * curves.Sum(curve => curve[0].Hours) / hoursPerEvent);
        return events < 2 ? Math.Max(otherwise, HeightOf(1)) : (int)Enumerable.Range(1, events).Average(HeightOf);
    }
}
