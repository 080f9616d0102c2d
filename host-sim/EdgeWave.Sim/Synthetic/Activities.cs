namespace EdgeWave.Sim.Synthetic;

/// <summary>What the rhythms of daily life add to EEG. Each shakes every wire in its own way, at one pace.</summary>
internal static class Activities
{
    public static IEnumerable<Wave> Walking(Scalp scalp, Random random, double duration) =>
        Gait(scalp, random, duration, stepsPerSecond: random.Between(1.5, 2.2), microvolts: random.Spanning(15, 150), muscleMicrovolts: random.Spanning(3, 15));

    public static IEnumerable<Wave> Running(Scalp scalp, Random random, double duration) =>
        Gait(scalp, random, duration, stepsPerSecond: random.Between(2.4, 3.1), microvolts: random.Spanning(60, 600), muscleMicrovolts: random.Spanning(8, 40));

    /// <summary>Bouts of 3 to 6 strokes a second that shake the head, with the jaw held open.</summary>
    public static IEnumerable<Wave> ToothBrushing(Scalp scalp, Random random, double duration)
    {
        double hz = random.Between(3.5, 5.5), microvolts = random.Spanning(15, 120), muscleMicrovolts = random.Spanning(10, 60);
        double[] looseness = [.. scalp.Sites.Select(_ => random.Sign() * random.Spanning(0.2, 1))];
        for (double at = 0; at < duration;)
        {
            double length = random.Between(2, 8), size = random.Between(0.6, 1.3);
            Func<double, double> stroke = Shapes.Rhythm(random, hz * random.Between(0.9, 1.1), wanderHz: 0.15, waxing: 0.3);
            foreach ((int site, double share) in scalp.Sites.Zip(looseness))
            {
                double lag = random.Between(0, 0.3 / hz);
                yield return new Wave(at, length, scalp.Under(site, radius: 20, share * size * microvolts), t => Shapes.Fade(t, length, 0.2, 0.2) * stroke(t - lag));
            }

            foreach (int side in new[] { -1, 1 })
            {
                Func<double, double> muscle = Shapes.Muscle(random);
                yield return new Wave(at, length, scalp.Around(side * 85, 20, 55, muscleMicrovolts * random.Between(0.5, 1)),
                    t => Shapes.Fade(t, length, 0.2, 0.2) * (0.7 + (0.3 * stroke(t))) * muscle(t));
            }

            at += length + random.Between(0.2, 1.5);
        }
    }

    /// <summary>The head bobs with each step and sways with each stride; each heel strike makes the wires ring, and the neck braces for it.</summary>
    private static IEnumerable<Wave> Gait(Scalp scalp, Random random, double duration, double stepsPerSecond, double microvolts, double muscleMicrovolts)
    {
        var pace = new Noise(random, 0.2);
        double limp = random.Between(0.05, 0.3);
        foreach (int site in scalp.Sites)
        {
            double lag = random.Between(0, 1.5), sway = random.Between(0.2, 0.7), jolt = random.Between(0.3, 1.2), ringHz = random.Between(4, 12);
            var slack = new Noise(random, 0.6);
            Func<double, double> muscle = Shapes.Muscle(random);
            yield return new Wave(0, duration, scalp.Under(site, radius: 20, random.Sign() * random.Spanning(0.2, 1)), t =>
            {
                double steps = (stepsPerSecond * t) + (0.08 * pace.At(t)), sinceStrike = (steps - Math.Floor(steps)) / stepsPerSecond;
                double strike = Math.Exp(-sinceStrike / 0.08) * (1 + (limp * Math.Cos(Math.PI * steps)));
                double movement = Math.Sin((Math.Tau * steps) - lag) + (sway * Math.Sin((Math.PI * steps) + lag)) + (jolt * strike * Math.Sin(Math.Tau * ringHz * sinceStrike));
                return Shapes.Fade(t, duration, 1.5, 1.5) * ((microvolts * (1 + (0.2 * slack.At(t))) * movement) + (muscleMicrovolts * (0.5 + strike) * muscle(t)));
            });
        }
    }
}
