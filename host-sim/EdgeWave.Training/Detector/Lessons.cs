using EdgeWave.Recordings.Events;

namespace EdgeWave.Training.Detector;

/// <summary>The moments to learn from, each with its label and how often it should be drawn.</summary>
internal sealed class Lessons
{
    /// <summary>Background is drawn this many times as often as seizure, since a false alarm has all day to happen.</summary>
    private const double BackgroundShare = 4;

    // The first window that lies wholly inside a seizure ends this long after its onset.
    private const double WindowSeconds = 2;

    // What follows a seizure is neither it nor background.
    private const double AftermathSeconds = 120;

    // An alarm is wanted early, so later seconds teach less.
    private const double EarlySeconds = 30;
    private const double LateWeight = 0.3;

    // Each seizure weighs about the same, however long.
    private const double SeizureWeight = 40;

    private readonly List<(Moment Moment, double Weight)> _seizure = [];
    private readonly List<(Moment Moment, double Weight)> _background = [];

    public Lessons(IEnumerable<FeatureTrack> tracks)
    {
        foreach (FeatureTrack track in tracks)
        {
            _background.AddRange(track.Moments
                .Where(moment => !track.Seizures.Any(seizure => moment.Second > seizure.Onset && moment.Second < seizure.End + AftermathSeconds))
                .Select(moment => (moment, 1.0)));
            foreach (Seizure seizure in track.Seizures)
            {
                (Moment Moment, double Weight)[] inside = [.. track.Moments
                    .Where(moment => moment.Second > seizure.Onset + WindowSeconds && moment.Second <= seizure.End)
                    .Select(moment => (moment, moment.Second < seizure.Onset + EarlySeconds ? 1 : LateWeight))];
                double gain = Math.Min(2, SeizureWeight / inside.Sum(lesson => lesson.Weight));
                _seizure.AddRange(inside.Select(lesson => (lesson.Moment, lesson.Weight * gain)));
            }
        }
    }

    public bool HasBothClasses => _seizure.Count > 0 && _background.Count > 0;

    /// <summary>Draws each lesson as near to its share as can be, in random order.</summary>
    public (Moment Moment, bool IsSeizure)[] Draw(int count, Random chance)
    {
        int seizures = (int)(count / (1 + BackgroundShare));
        (Moment, bool)[] drawn = [.. Spread(_seizure, seizures).Select(moment => (moment, true)), .. Spread(_background, count - seizures).Select(moment => (moment, false))];
        chance.Shuffle(drawn);
        return drawn;
    }

    private static IEnumerable<Moment> Spread(List<(Moment Moment, double Weight)> lessons, int count)
    {
        double gap = lessons.Sum(lesson => lesson.Weight) / count, reached = 0;
        int drawn = 0;
        foreach ((Moment moment, double weight) in lessons)
        {
            for (reached += weight; drawn < count && (drawn + 0.5) * gap < reached; drawn++)
            {
                yield return moment;
            }
        }
    }
}
