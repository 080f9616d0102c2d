using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Sim.Synthetic;

/// <summary>Seeded made-up EEG: a waking background with patterns laid over it. No accuracy figure may come from it.</summary>
public sealed class SyntheticEeg : IEegSource
{
    public const int DemoOnsetSeconds = 200;
    public const int DemoSeizureSeconds = 50;

    private const int DemoSeconds = 300;

    // Patterns take the streams that their kinds number.
    private const int BackgroundStream = 255;

    private readonly Wave[] _background;

    public SyntheticEeg(Montage montage, double durationSeconds, int seed, params IEnumerable<Pattern> patterns)
    {
        Random chance = Chance.Of(seed, BackgroundStream);
        (Montage, DurationSeconds, Patterns) = (montage, durationSeconds, [.. patterns]);
        _background = [.. BrainRhythms.Background(new Scalp(montage, chance), chance, durationSeconds)];
    }

    public Montage Montage { get; }

    public double DurationSeconds { get; }

    /// <summary>One that is added while the EEG streams shows from the next second on.</summary>
    public IList<Pattern> Patterns { get; }

    /// <summary>Five minutes with blinks, chewing, closed eyes, and one left temporal seizure.</summary>
    public static SyntheticEeg Demo(int seed = 1, Montage? montage = null)
    {
        montage ??= Montage.Wearable();
        Random chance = Chance.Of(seed, (int)PatternKind.TemporalSeizure);
        IEnumerable<Wave> seizure = Seizures.Temporal(new Scalp(montage, chance), chance, DemoSeizureSeconds, Seizures.Left);
        return new SyntheticEeg(montage, DemoSeconds, seed,
            Pattern.Of(PatternKind.Blinks, montage, 40, 30, seed),
            Pattern.Of(PatternKind.Chewing, montage, 85, 25, seed),
            Pattern.Of(PatternKind.Alpha, montage, 130, 30, seed),
            new Pattern(PatternKind.TemporalSeizure, DemoOnsetSeconds, DemoSeizureSeconds, seizure));
    }

    /// <summary>Streams [channel][frame] in microvolts, a second at a time.</summary>
    public IEnumerable<float[][]> Seconds(double rateHz = Sampling.FramesPerSecond)
    {
        long total = FrameCount(rateHz);
        int perSecond = (int)Math.Ceiling(rateHz);
        for (long first = 0; first < total; first += perSecond)
        {
            yield return Render(first, (int)Math.Min(perSecond, total - first), rateHz);
        }
    }

    public float[][] ReadAll() => Render(0, (int)FrameCount(Sampling.FramesPerSecond), Sampling.FramesPerSecond);

    public IEnumerable<EegBlock> Blocks(double rateHz) => Seconds(rateHz).Select(second => new EegBlock(second, second[0].Length));

    private long FrameCount(double rateHz) => (long)Math.Round(DurationSeconds * rateHz);

    private float[][] Render(long firstFrame, int count, double rateHz)
    {
        float[][] microvolts = [.. Enumerable.Range(0, Montage.Count).Select(_ => new float[count])];
        foreach (Wave wave in _background)
        {
            wave.AddTo(microvolts, firstFrame / rateHz, rateHz, gain: 1);
        }

        foreach (Pattern pattern in Patterns)
        {
            pattern.AddTo(microvolts, firstFrame, rateHz);
        }

        return microvolts;
    }
}
