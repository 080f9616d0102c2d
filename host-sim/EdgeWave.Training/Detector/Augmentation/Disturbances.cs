using EdgeWave.Core;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Training.Detector.Augmentation;

/// <summary>Lays spells over a background that are as steady as a seizure, and rise as much, yet are none.</summary>
internal sealed class Disturbances(Take background, double level, Random random)
{
    private static readonly int[] NoisyElectrodes = [1, 2, 4, int.MaxValue, int.MaxValue];

    /// <summary>Tense muscles, or the hiss and rumble of bad contact, on one electrode or on all.</summary>
    public Take WithNoise() => InSpells((take, spell) =>
    {
        bool isMuscle = random.Next(2) == 0;
        AddToElectrodes(take, spell, NoisyElectrodes[random.Next(NoisyElectrodes.Length)], random.Spanning(1, 10), () => isMuscle ? Shapes.Muscle(random) : Rumble());
    });

    /// <summary>Muscles that tense all over the head, and stay so.</summary>
    public Take TenseFrom(double at)
    {
        Take take = background.Copy();
        AddToElectrodes(take, new Spell(at, Math.Max(2, take.Seconds - at), 1), int.MaxValue, random.Spanning(0.5, 4), () => Shapes.Muscle(random));
        return take;
    }

    /// <summary>An electrode or two that rock on the skin.</summary>
    public Take WithWobble() => InSpells((take, spell) =>
    {
        // Theta on two electrodes could be a seizure.
        int count = random.Next(1, 3);
        AddToElectrodes(take, spell, count, random.Spanning(1, 25), () => Wobble(random.Spanning(0.8, count == 1 ? 5 : 3)));
    });

    /// <summary>The same EEG, only larger.</summary>
    public Take WithGainSteps() => InSpells((take, spell) =>
    {
        double gain = random.Spanning(1.4, 4);
        bool isEverywhere = random.Next(2) == 0;
        foreach (int channel in Enumerable.Range(0, take.Montage.Count).Where(_ => isEverywhere || random.Next(2) == 0))
        {
            take.Add(channel, spell.At, background.Samples(channel, spell.At, spell.At + spell.Seconds), gain - 1, spell.FadeSeconds);
        }
    });

    private Take InSpells(Action<Take, Spell> disturb)
    {
        Take take = background.Copy();
        for (double at = random.Between(20, 60); at < take.Seconds - 15;)
        {
            var spell = new Spell(at, random.Spanning(8, 50), random.Spanning(0.2, 4));
            disturb(take, spell);
            at += spell.Seconds + random.Between(25, 60);
        }

        return take;
    }

    private void AddToElectrodes(Take take, Spell spell, int count, double timesLevel, Func<Func<double, double>> newShape)
    {
        var waxing = new Noise(random, random.Spanning(0.1, 1.5));
        double depth = random.Between(0, 0.7);
        double[] times = [.. Enumerable.Range(0, (int)(spell.Seconds * Sampling.FramesPerSecond)).Select(frame => (double)frame / Sampling.FramesPerSecond)];
        double[] envelope = Array.ConvertAll(times, t => Math.Exp(depth * waxing.At(t)));
        int[] sites = take.Sites;
        random.Shuffle(sites);
        foreach (int site in sites.Take(count))
        {
            Func<double, double> shape = newShape();
            float[] signal = [.. times.Select((t, frame) => (float)(envelope[frame] * shape(t)))];
            take.AddAt(site, spell.At, signal, timesLevel * level / Take.LevelOf(signal) * random.Spanning(0.4, 1), spell.FadeSeconds);
        }
    }

    // Low-passed white noise, to be asked for frame after frame.
    private Func<double, double> Rumble()
    {
        double pole = Equaliser.PoleAt(random.Spanning(0.5, 60)), value = 0;
        return _ => value += pole * (random.NextDouble() - 0.5 - value);
    }

    private Func<double, double> Wobble(double hz)
    {
        double second = random.Between(0, 0.6), third = random.Between(0, 0.3), lag = random.Between(0, Math.Tau), wander = random.Between(0.3, 3);
        var jitter = new Noise(random, 0.3);
        return t =>
        {
            double phase = (Math.Tau * hz * t) + (wander * jitter.At(t));
            return Math.Sin(phase) + (second * Math.Sin((2 * phase) + lag)) + (third * Math.Sin(3 * phase));
        };
    }

    private sealed record Spell(double At, double Seconds, double FadeSeconds);
}
