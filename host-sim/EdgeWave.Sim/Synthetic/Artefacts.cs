namespace EdgeWave.Sim.Synthetic;

/// <summary>What eyes, jaws, wires and limbs add to EEG.</summary>
internal static class Artefacts
{
    public static IEnumerable<Wave> Blinks(Scalp scalp, Random chance, double duration)
    {
        double period = chance.Spanning(0.4, 6);
        double length = Math.Min(chance.Between(0.2, 0.55), 0.8 * period);
        double peak = length * chance.Between(0.25, 0.45);
        double[] field = scalp.Around(chance.Between(-8, 8), 100, chance.Between(45, 65), chance.Spanning(60, 450));

        // A recorder's high-pass leaves a slow swing the other way.
        double rebound = chance.Between(0, 0.3);
        foreach (double at in chance.Train(duration, 3 * length, period, chance.Between(0.15, 0.8)))
        {
            double size = chance.Between(0.7, 1.3);
            yield return new Wave(at, 3 * length, field, t => size * (Shapes.Bump(t, peak, length) - (rebound * Shapes.Bump(t, length, 3 * length))));
        }
    }

    /// <summary>Bursts from both temporal muscles, each on a slow wave from the tongue and jaw.</summary>
    public static IEnumerable<Wave> Chewing(Scalp scalp, Random chance, double duration)
    {
        double period = 1 / chance.Between(0.9, 2);
        double length = period * chance.Between(0.3, 0.6);
        double microvolts = chance.Spanning(25, 220);
        double[] tongue = scalp.Around(chance.Between(-50, 50), 70, 80, chance.Sign() * chance.Spanning(10, 120));
        double[][] temples = [Temple(-1), Temple(1)];
        foreach (double at in chance.Train(duration, period, period, chance.Between(0.05, 0.25)))
        {
            double size = chance.Between(0.6, 1.3);
            yield return new Wave(at, period, tongue, t => size * Shapes.Bump(t, length, period));
            foreach (double[] temple in temples)
            {
                Func<double, double> muscle = Shapes.Muscle(chance);
                yield return new Wave(at, length, temple, t => size * Shapes.Bump(t, length / 2, length) * muscle(t));
            }
        }

        double[] Temple(int side) => scalp.Around(side * 85, chance.Between(0, 35), chance.Between(40, 65), microvolts * chance.Between(0.5, 1));
    }

    /// <summary>Steps at one electrode that die away.</summary>
    public static IEnumerable<Wave> ElectrodePops(Scalp scalp, Random chance, double duration)
    {
        double[] field = scalp.Under(scalp.Sites[chance.Next(scalp.Sites.Length)], radius: 1, chance.Sign() * chance.Spanning(80, 2000));
        double decay = chance.Spanning(0.03, 0.6);
        foreach (double at in chance.Train(duration, 6 * decay, chance.Spanning(0.4, 10), chance.Between(0.3, 0.95)))
        {
            double size = chance.Spanning(0.4, 1.5);
            yield return new Wave(at, 6 * decay, field, t => size * (1 - Math.Exp(-t / 0.004)) * Math.Exp(-t / decay));
        }
    }

    /// <summary>Turning over or fidgeting: irregular swings of every wire, with some muscle.</summary>
    public static IEnumerable<Wave> Movement(Scalp scalp, Random chance, double duration)
    {
        double microvolts = chance.Spanning(40, 500);
        double muscleMicrovolts = chance.Spanning(5, 60);
        double length = Math.Min(duration, chance.Between(1.5, 6));
        foreach (double at in chance.Train(duration, length, length * chance.Between(1.2, 4), 0.5))
        {
            foreach (int site in scalp.Sites)
            {
                var sway = new Noise(chance, chance.Spanning(0.5, 2.5));
                Func<double, double> muscle = Shapes.Muscle(chance);
                yield return new Wave(at, length, scalp.Under(site, radius: 25, chance.Spanning(0.2, 1)),
                    t => Shapes.Fade(t, length, 0.4, 0.8) * ((microvolts * sway.At(t)) + (muscleMicrovolts * muscle(t))));
            }
        }
    }
}
