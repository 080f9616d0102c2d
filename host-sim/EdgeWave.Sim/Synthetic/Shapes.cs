namespace EdgeWave.Sim.Synthetic;

/// <summary>The curves that waves are built from. Each is about 1 in size.</summary>
internal static class Shapes
{
    /// <summary>Rises from 0 to 1 at <paramref name="peak"/> and is 0 again at <paramref name="length"/>.</summary>
    public static double Bump(double t, double peak, double length) => Fade(t, length, peak, length - peak);

    /// <summary>1, with soft edges at 0 and at <paramref name="length"/>.</summary>
    public static double Fade(double t, double length, double rise, double fall) => Ramp(t / rise) * Ramp((length - t) / fall);

    /// <summary>A rhythm whose frequency wanders and whose size waxes and wanes.</summary>
    public static Func<double, double> Rhythm(Random chance, double hz, double wanderHz, double waxing)
    {
        const double DriftHz = 0.25;
        var drift = new Noise(chance, DriftHz);
        var size = new Noise(chance, chance.Between(0.15, 0.5));
        return t => Math.Exp(waxing * Math.Tanh(size.At(t))) * Math.Sin((Math.Tau * hz * t) + (wanderHz / DriftHz * drift.At(t)));
    }

    /// <summary>Surface EMG: noise that is strongest from about 20 to 60 Hz, with an RMS near 1.</summary>
    public static Func<double, double> Muscle(Random chance)
    {
        var noise = new Noise(chance, chance.Between(25, 55));
        return t => noise.At(t) - noise.At(t - 0.008);
    }

    private static double Ramp(double share) => share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - (2 * share));
}
