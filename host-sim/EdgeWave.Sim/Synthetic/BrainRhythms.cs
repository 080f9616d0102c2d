namespace EdgeWave.Sim.Synthetic;

/// <summary>What a healthy brain does, awake and asleep.</summary>
internal static class BrainRhythms
{
    /// <summary>Activity under every electrode whose power falls with frequency, and a little alpha.</summary>
    public static IEnumerable<Wave> Background(Scalp scalp, Random chance, double duration)
    {
        const double SlowestHz = 0.7;
        const int Octaves = 7;
        double microvolts = chance.Between(8, 12);
        double octaveGain = chance.Between(0.66, 0.76);
        foreach (int site in scalp.Sites)
        {
            Noise[] octaves = [.. Enumerable.Range(0, Octaves).Select(octave => new Noise(chance, SlowestHz * (1 << octave) * chance.Between(0.9, 1.1)))];
            yield return new Wave(0, duration, scalp.Under(site, radius: 35, microvolts * chance.Between(0.8, 1.2)), t =>
            {
                double sum = 0;
                for (int octave = Octaves - 1; octave >= 0; octave--)
                {
                    sum = (sum * octaveGain) + octaves[octave].At(t);
                }

                return sum;
            });
        }

        foreach (Wave side in Posterior(scalp, chance, duration, chance.Between(5, 9)))
        {
            yield return side;
        }
    }

    public static IEnumerable<Wave> Alpha(Scalp scalp, Random chance, double duration) => Posterior(scalp, chance, duration, chance.Spanning(15, 70));

    public static IEnumerable<Wave> Spindles(Scalp scalp, Random chance, double duration)
    {
        double hz = chance.Between(11, 15.5);
        double microvolts = chance.Spanning(15, 70);
        foreach (double at in chance.Train(duration, 2, chance.Spanning(3.5, 15), 0.5))
        {
            // Slow spindles are frontal, fast ones centro-parietal.
            double y = hz < 13 ? 35 : -10;
            yield return Spindle(chance, at, hz, scalp.Around(chance.Between(-20, 20), y, chance.Between(55, 80), microvolts * chance.Between(0.6, 1.3)));
        }
    }

    /// <summary>A sharp negative wave and a slower positive one, often with a spindle on its heels.</summary>
    public static IEnumerable<Wave> KComplexes(Scalp scalp, Random chance, double duration)
    {
        double microvolts = chance.Spanning(75, 300);
        foreach (double at in chance.Train(duration, 3, chance.Spanning(4, 25), 0.6))
        {
            double sharp = chance.Between(0.25, 0.5), slow = chance.Between(0.5, 1.1), rebound = chance.Between(0.4, 0.8);
            double[] field = scalp.Around(chance.Between(-12, 12), chance.Between(15, 45), chance.Between(60, 85), microvolts * chance.Between(0.7, 1.3));
            yield return new Wave(at, sharp + slow, field, t => (rebound * Shapes.Bump(t - (sharp / 2), slow / 2, slow + (sharp / 2))) - Shapes.Bump(t, sharp / 2, sharp));
            if (chance.Next(2) == 0)
            {
                yield return Spindle(chance, at + slow, chance.Between(12, 14.5), scalp.Around(0, 0, 65, chance.Spanning(15, 45)));
            }
        }
    }

    /// <summary>Deep sleep: large irregular delta, strongest in front, which sets in gradually.</summary>
    public static IEnumerable<Wave> SlowWaves(Scalp scalp, Random chance, double duration)
    {
        double microvolts = chance.Spanning(25, 90);
        double hz = chance.Between(0.6, 1.6);
        double rise = duration * chance.Between(0.05, 0.4);
        foreach ((int x, int y, double share) in new[] { (0, 55, 1), (-50, 20, 0.6), (50, 20, 0.6), (-35, -45, 0.45), (35, -45, 0.45) })
        {
            Func<double, double> swell = Shapes.Rhythm(chance, hz * chance.Between(0.8, 1.25), wanderHz: 0.4, waxing: 0.7);
            var delta = new Noise(chance, chance.Between(1.5, 3));
            yield return new Wave(0, duration, scalp.Around(x, y, chance.Between(55, 75), microvolts * share),
                t => Shapes.Fade(t, duration, rise, duration / 10) * 0.7 * (swell(t) + delta.At(t)));
        }
    }

    private static IEnumerable<Wave> Posterior(Scalp scalp, Random chance, double duration, double microvolts)
    {
        double hz = chance.Between(8, 12);
        foreach (int side in new[] { -1, 1 })
        {
            Func<double, double> rhythm = Shapes.Rhythm(chance, hz, chance.Between(0.15, 0.5), waxing: chance.Between(0.4, 0.9));
            yield return new Wave(0, duration, scalp.Around(side * 35, -75, chance.Between(50, 70), microvolts * chance.Between(0.75, 1)),
                t => Shapes.Fade(t, duration, 0.5, 0.3) * rhythm(t));
        }
    }

    private static Wave Spindle(Random chance, double at, double hz, double[] field)
    {
        double length = chance.Between(0.5, 2), startHz = hz + chance.Between(-0.3, 0.7);
        return new Wave(at, length, field, t => Shapes.Bump(t, length / 2, length) * Math.Sin(Math.Tau * t * (startHz - (0.25 * t))));
    }
}
