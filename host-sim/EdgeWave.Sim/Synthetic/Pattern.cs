using EdgeWave.Core;
using EdgeWave.Core.Head;

namespace EdgeWave.Sim.Synthetic;

public enum PatternKind
{
    Blinks,
    Chewing,
    ElectrodePops,
    Alpha,
    Spindles,
    KComplexes,
    SlowWaves,
    Movement,

    /// <summary>Only the millivolts of muscle and movement: lay it over a seizure.</summary>
    Convulsion,
    TemporalSeizure,
    Walking,
    Running,
    ToothBrushing,
}

/// <summary>A stretch of one artefact or rhythm, to lay over real or synthetic background.</summary>
public sealed class Pattern
{
    private readonly Wave[] _waves;
    private readonly double _gain;

    internal Pattern(PatternKind kind, double startSeconds, double durationSeconds, IEnumerable<Wave> waves, double gain = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(durationSeconds);
        (Kind, StartSeconds, DurationSeconds, _gain) = (kind, startSeconds, durationSeconds, gain);
        _waves = [.. waves.Where(wave => wave.Start < durationSeconds).Select(wave => wave with { Length = Math.Min(wave.Length, durationSeconds - wave.Start) })];
    }

    /// <summary>The kinds that must raise no alarm.</summary>
    public static IReadOnlyList<PatternKind> Harmless { get; } =
        [.. Enum.GetValues<PatternKind>().Except([PatternKind.Convulsion, PatternKind.TemporalSeizure])];

    public PatternKind Kind { get; }

    public double StartSeconds { get; }

    public double DurationSeconds { get; }

    /// <summary>The seed draws the pattern's rate, size, shape and place.</summary>
    public static Pattern Of(PatternKind kind, Montage montage, double startSeconds, double durationSeconds, int seed)
    {
        Random chance = Chance.Of(seed, (int)kind);
        var scalp = new Scalp(montage, chance);
        return new Pattern(kind, startSeconds, durationSeconds, kind switch
        {
            PatternKind.Blinks => Artefacts.Blinks(scalp, chance, durationSeconds),
            PatternKind.Chewing => Artefacts.Chewing(scalp, chance, durationSeconds),
            PatternKind.ElectrodePops => Artefacts.ElectrodePops(scalp, chance, durationSeconds),
            PatternKind.Movement => Artefacts.Movement(scalp, chance, durationSeconds),
            PatternKind.Walking => Activities.Walking(scalp, chance, durationSeconds),
            PatternKind.Running => Activities.Running(scalp, chance, durationSeconds),
            PatternKind.ToothBrushing => Activities.ToothBrushing(scalp, chance, durationSeconds),
            PatternKind.Alpha => BrainRhythms.Alpha(scalp, chance, durationSeconds),
            PatternKind.Spindles => BrainRhythms.Spindles(scalp, chance, durationSeconds),
            PatternKind.KComplexes => BrainRhythms.KComplexes(scalp, chance, durationSeconds),
            PatternKind.SlowWaves => BrainRhythms.SlowWaves(scalp, chance, durationSeconds),
            PatternKind.Convulsion => Seizures.Convulsion(scalp, chance, durationSeconds),
            PatternKind.TemporalSeizure => Seizures.Temporal(scalp, chance, durationSeconds, chance.Sign()),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        });
    }

    public Pattern Scaled(double gain) => new(Kind, StartSeconds, DurationSeconds, _waves, _gain * gain);

    /// <summary>Adds the pattern to [channel][frame], which starts at <paramref name="firstFrame"/> of the recording.</summary>
    public void AddTo(float[][] microvolts, long firstFrame = 0, double rateHz = Sampling.FramesPerSecond)
    {
        foreach (Wave wave in _waves)
        {
            wave.AddTo(microvolts, (firstFrame / rateHz) - StartSeconds, rateHz, _gain);
        }
    }
}
