using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Decision;
using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Training.Detector;

/// <summary>A recording as scored by a network that never saw its person, and what the core's evidence sums make of that at each threshold.</summary>
/// <remarks>The score alone counts here: no threshold has a say in a convulsion or a long discharge.</remarks>
internal sealed class HeldOutTrack
{
    /// <summary>From -5 to 8 in log-odds.</summary>
    public static readonly int[] Thresholds = [.. Enumerable.Range(-40, 105).Select(step => step * ChannelClassifier.ScoreUnit / 8)];

    // The rest of a second's analysis comes before the alarm.
    private const double DecisionSeconds = 0.7;

    public HeldOutTrack(FeatureTrack track, Network network, bool withPenalty = true)
    {
        Track = track;
        int[] scores = [.. track.Frames.Select(frame => (int)(network.Score(track.Montage, frame) * ChannelClassifier.ScoreUnit) - (withPenalty ? frame.Penalty : 0))];
        (AlarmScore Alarms, AlarmScore Possibles)[] played = Array.ConvertAll(Thresholds, threshold => Play(scores, threshold));
        (Alarms, Possibles) = ([.. played.Select(at => at.Alarms)], [.. played.Select(at => at.Possibles)]);
    }

    public FeatureTrack Track { get; }

    /// <summary>By threshold.</summary>
    public AlarmScore[] Alarms { get; }

    /// <summary>By threshold, the possible seizures, scored as if they were alarms.</summary>
    public AlarmScore[] Possibles { get; }

    private (AlarmScore Alarms, AlarmScore Possibles) Play(int[] scores, int threshold)
    {
        // Where most of a full montage is off, the threshold for few channels holds, and that is not the one being tried.
        int forFew = Track.HasFewChannels ? threshold : Core.Classifier.Thresholds.Never;
        var evidence = new EvidenceAccumulator(new() { Alarm = threshold, Possible = threshold, FewChannelsAlarm = forFew, FewChannelsPossible = forFew }, Sensitivity.Normal, 100);
        (Rises alarms, Rises possibles) = (new(evidence.Alarm), new(evidence.Possible));
        for (int i = 0; i < scores.Length; i++)
        {
            FeatureFrame frame = Track.Frames[i];
            evidence.Add(frame.Second, scores[i], frame.ChannelCount, isConvulsing: false, isExplained: false);
            alarms.Note(frame.Second);
            possibles.Note(frame.Second);
        }

        return (AlarmScore.Of(Track.Seizures, alarms.Times, Track.Seconds), AlarmScore.Of(Track.Seizures, possibles.Times, Track.Seconds));
    }

    private sealed class Rises(EvidenceSum sum)
    {
        private readonly SeizureTracker _tracker = new();

        public List<double> Times { get; } = [];

        public void Note(int second)
        {
            if (sum.Percent >= 100 && _tracker.Ask(second, sum.Reason, sum.OnsetSecond, sum.LastSecond))
            {
                Times.Add(second + DecisionSeconds);
            }

            _tracker.CloseIfQuiet(second);
        }
    }
}
