using EdgeWave.Recordings.Events;

namespace EdgeWave.Evaluation.Scoring;

/// <summary>What <see cref="AlarmScore"/> leaves out: how the long seizures fare, and what the possible seizures add to the diary.</summary>
/// <param name="LongSeizures">Those of 30 s or more.</param>
/// <param name="LongFound">Those of them that raised the alarm.</param>
/// <param name="FoundOrPossible">The seizures of any length that raised the alarm, or that a possible seizure overlaps.</param>
/// <param name="FalsePossibles">The possible seizures that lie where an alarm would have been false.</param>
internal sealed record DiaryScore(int LongSeizures, int LongFound, int FoundOrPossible, int FalsePossibles)
{
    private const double LongSeconds = 30;

    public static DiaryScore Of(IReadOnlyList<Seizure> seizures, IReadOnlyList<double> alarmTimes, IReadOnlyList<Seizure> possibles) => new(
        seizures.Count(seizure => seizure.Duration >= LongSeconds),
        seizures.Count(seizure => seizure.Duration >= LongSeconds && AlarmScore.IsFound(seizure, alarmTimes)),
        seizures.Count(seizure => AlarmScore.IsFound(seizure, alarmTimes) || possibles.Any(possible => possible.Onset < seizure.End && seizure.Onset < possible.End)),
        possibles.Count(possible => !seizures.Any(seizure => AlarmScore.IsExcused(seizure, possible.Onset, possible.End))));

    public static DiaryScore Sum(IEnumerable<DiaryScore> scores) => scores.Aggregate(new DiaryScore(0, 0, 0, 0), (sum, next) => new DiaryScore(
        sum.LongSeizures + next.LongSeizures, sum.LongFound + next.LongFound, sum.FoundOrPossible + next.FoundOrPossible, sum.FalsePossibles + next.FalsePossibles));

    public string Describe(AlarmScore alarms) =>
        (alarms.Seizures > 0 ? $"Of 30 s or more, {LongFound} of {LongSeizures} raised the alarm. Alarmed or logged as possible: {FoundOrPossible} of {alarms.Seizures}. " : "")
        + $"Possible seizures outside the marked ones: {FalsePossibles}.";
}
