using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Training.Detector;

/// <summary>One set through the whole device, with the whole of it left out of training, or else each of its people.</summary>
internal sealed record SetScore(string Set, bool IsLeftOutWhole, Sensitivity Sensitivity, AlarmScore Score, DiaryScore Diary)
{
    public static IReadOnlyList<SetScore> Of(IEnumerable<HeldOutReplay> replays) =>
        [.. replays.GroupBy(replay => (replay.Person.Set, IsWhole: replay.SetLeftOut is not null, replay.Sensitivity))
            .OrderBy(set => set.Key.Set, StringComparer.Ordinal).ThenBy(set => (set.Key.IsWhole, set.Key.Sensitivity))
            .Select(set => new SetScore(
                set.Key.Set, set.Key.IsWhole, set.Key.Sensitivity, AlarmScore.Sum(set.Select(replay => replay.Alarms)), DiaryScore.Sum(set.Select(replay => replay.Diary))))];
}

/// <summary>What one alarm threshold, the same for everyone, makes of the held-out scores of the recordings with three or more channels.</summary>
internal sealed record CurvePoint(double Threshold, AlarmScore WithSeizures, AlarmScore SeizureFree)
{
    private const int Step = ChannelClassifier.ScoreUnit / 2;

    public static IReadOnlyList<CurvePoint> Of(DetectorCorpus corpus)
    {
        ILookup<bool, HeldOutTrack> bySeizures = corpus.Validate(_ => { }).HeldOut.Where(held => !held.Track.HasFewChannels).ToLookup(held => corpus.HasSeizures(held.Track.Person));
        return [.. HeldOutTrack.Thresholds.Index().Where(next => bySeizures.Count > 0 && next.Item % Step == 0 && Math.Abs(next.Item) <= 4 * Step).Select(next => new CurvePoint(
            (double)next.Item / ChannelClassifier.ScoreUnit,
            AlarmScore.Sum(bySeizures[true].Select(held => held.Alarms[next.Index])),
            AlarmScore.Sum(bySeizures[false].Select(held => held.Alarms[next.Index]))))];
    }
}
