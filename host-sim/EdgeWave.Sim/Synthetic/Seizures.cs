namespace EdgeWave.Sim.Synthetic;

/// <summary>What a seizure adds to EEG.</summary>
internal static class Seizures
{
    public const int Left = -1;

    /// <summary>Sharp theta over one temple that builds, slows to delta, and spreads over its own side and then to the other.</summary>
    public static IEnumerable<Wave> Temporal(Scalp scalp, Random chance, double duration, int side)
    {
        double startHz = chance.Between(5.5, 8), endHz = chance.Between(2.2, 3.5);
        double microvolts = chance.Spanning(110, 220);
        double sharpness = chance.Between(0.25, 0.5);
        var jitter = new Noise(chance, 0.8);

        yield return Recruit(side * 85, chance.Between(0, 20), radius: 45, after: 0, share: 1);
        yield return Recruit(side * 70, -35, radius: 40, after: 0.08, share: 0.5);
        yield return Recruit(side * 40, 30, radius: 50, after: chance.Between(0.2, 0.35), share: 0.5);
        yield return Recruit(-side * 80, 10, radius: 50, after: chance.Between(0.45, 0.6), share: 0.35);

        Wave Recruit(double x, double y, double radius, double after, double share)
        {
            double start = after * duration, length = duration - start, lag = chance.Between(0, 1.5);
            var size = new Noise(chance, 0.7);
            return new Wave(start, length, scalp.Around(x, y, radius, share * microvolts), t =>
            {
                double phase = Sweep(start + t, duration, startHz, endHz) + (0.5 * jitter.At(start + t)) - lag;
                double wave = Math.Sin(phase) + (sharpness * Math.Cos(2 * phase)) - (0.5 * sharpness * Math.Sin(3 * phase));
                return Shapes.Fade(t, length, Math.Min(8, length / 4), Math.Min(2, length / 4)) * (1 + (0.15 * size.At(t))) * wave;
            });
        }
    }

    /// <summary>The muscle and movement of a tonic-clonic seizure: unbroken at first, then in jerks that slow down.</summary>
    public static IEnumerable<Wave> Convulsion(Scalp scalp, Random chance, double duration)
    {
        double tonic = duration * chance.Between(0.2, 0.4);
        double startHz = chance.Between(3.5, 6), endHz = chance.Between(0.7, 1.5);
        double muscleMicrovolts = chance.Spanning(250, 1200), movementMicrovolts = chance.Spanning(400, 3000);
        foreach (int site in scalp.Sites)
        {
            Func<double, double> muscle = Shapes.Muscle(chance);
            var sway = new Noise(chance, chance.Between(1, 3));
            double tug = chance.Sign() * chance.Between(0.4, 1);
            yield return new Wave(0, duration, scalp.Under(site, radius: 20, chance.Between(0.5, 1)), t =>
            {
                double clonic = Math.Clamp((t - tonic) / 3, 0, 1);
                double jerk = Math.Pow(0.5 + (0.5 * Math.Cos(Sweep(t - tonic, duration - tonic, startHz, endHz))), 3);
                double effort = 1 - clonic + (clonic * jerk);
                double movement = (0.25 * sway.At(t)) + (clonic * tug * (jerk - 0.3));
                return Shapes.Fade(t, duration, 2, 1) * ((muscleMicrovolts * effort * muscle(t)) + (movementMicrovolts * movement));
            });
        }
    }

    /// <summary>The phase of a rhythm whose frequency moves evenly from one value to another.</summary>
    private static double Sweep(double t, double length, double startHz, double endHz) => Math.Tau * t * (startHz + ((endHz - startHz) * t / (2 * length)));
}
