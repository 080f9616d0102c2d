using EdgeWave.Recordings.Events;
using EdgeWave.Training.Detector.Augmentation;

namespace EdgeWave.Training.Detector;

/// <summary>One second of a track, and how often it should be drawn.</summary>
internal readonly record struct Example(FeatureTrack Track, int Index, float Weight)
{
    public FeatureFrame Frame => Track.Frames[Index];
}

/// <summary>The seconds to learn from, by their label.</summary>
internal sealed class TrainingSet
{
    /// <summary>What follows a seizure for this long is neither it nor background.</summary>
    public const double AftermathSeconds = 120;

    // The first window that lies wholly inside a seizure ends this long after its onset.
    private const double WindowSeconds = 2;

    // Each seizure weighs about the same, however long.
    private const float SeizureWeight = 40;
    private const float MostPerSecond = 3;

    // Its first seconds weigh up to three times as much as its late ones, since the alarm should come in them.
    private const float EarlyExtra = 2;
    private const float EarlySeconds = 15;

    // Only a patient's own background is like their seizures in every other way.
    private const float PatientBackgroundWeight = 3;

    public TrainingSet(IEnumerable<FeatureTrack> tracks, Func<Person, bool>? hasSeizures = null)
    {
        foreach (FeatureTrack track in tracks)
        {
            float weight = BackgroundWeightOf(track.Variation) * (hasSeizures?.Invoke(track.Person) == true ? PatientBackgroundWeight : 1);

            // Neighbouring windows overlap by more than half, so every other one will do.
            Background.AddRange(Enumerable.Range(0, (track.Frames.Count + 1) / 2).Select(i => new Example(track, 2 * i, weight))
                .Where(example => track.Seizures.Count == 0 || !track.Seizures.Any(seizure => IsWithin(example, seizure.Onset, seizure.End + AftermathSeconds))));
            foreach (Seizure seizure in track.Seizures)
            {
                Example[] inside = [.. Enumerable.Range(0, track.Frames.Count).Select(i => new Example(track, i, 1))
                    .Where(example => IsWithin(example, seizure.Onset + WindowSeconds, seizure.End))
                    .Select((example, second) => example with { Weight = 1 + (EarlyExtra * MathF.Exp(-second / EarlySeconds)) })];
                float scale = Math.Min(MostPerSecond * inside.Length, SeizureWeight) / inside.Sum(example => example.Weight);
                Seizure.AddRange(inside.Select(example => example with { Weight = scale * example.Weight }));
            }
        }
    }

    public List<Example> Seizure { get; } = [];

    public List<Example> Background { get; } = [];

    public bool HasBothClasses => Seizure.Count > 0 && Background.Count > 0;

    /// <summary>Draws each example as near to its share as can be, in random order.</summary>
    public static Example[] Draw(List<Example> examples, int count, Random random)
    {
        var drawn = new List<Example>(count);
        double gap = examples.Sum(example => (double)example.Weight) / count, reached = 0;
        foreach (Example example in examples)
        {
            for (reached += example.Weight; drawn.Count < count && (drawn.Count + 0.5) * gap < reached;)
            {
                drawn.Add(example);
            }
        }

        Example[] shuffled = [.. drawn];
        random.Shuffle(shuffled);
        return shuffled;
    }

    // Real EEG is outnumbered by its copies. The pooling already sees to one electrode, and too much of that teaches that seizures are harmless.
    private static float BackgroundWeightOf(Variation variation) => variation switch
    {
        Variation.Original => 3,
        Variation.Activities => 2,
        Variation.OneElectrode => 0.5f,
        _ => 1,
    };

    private static bool IsWithin(Example example, double from, double to) => example.Frame.Second > from && example.Frame.Second <= to;
}
