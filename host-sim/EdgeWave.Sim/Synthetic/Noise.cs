namespace EdgeWave.Sim.Synthetic;

/// <summary>Smooth seeded noise with an RMS of 1. It is a function of time, so any piece can be made at any rate.</summary>
internal readonly struct Noise(Random chance, double cornerHz)
{
    // A cubic B-spline through random knots is 3 dB down at this share of the knots' rate.
    private const double CornerPerKnot = 0.228;

    // Uniform 32-bit knots have an RMS of 2^31 / sqrt(3), and the spline passes 0.692 of it.
    private const double RawRms = 0.692 * 0.57735 * int.MaxValue;

    private readonly ulong _seed = (ulong)chance.NextInt64();
    private readonly double _shift = chance.NextDouble();

    public double At(double seconds)
    {
        double position = (seconds * cornerHz / CornerPerKnot) + _shift;
        long knot = (long)Math.Floor(position);
        double t = position - knot, u = 1 - t;
        double sum = (Knot(knot - 1) * u * u * u) + (Knot(knot) * (4 - (3 * t * t * (1 + u))))
            + (Knot(knot + 1) * (4 - (3 * u * u * (1 + t)))) + (Knot(knot + 2) * t * t * t);
        return sum * (1 / (6 * RawRms));
    }

    // The finaliser of SplitMix64.
    private int Knot(long index)
    {
        ulong bits = _seed + ((ulong)index * 0x9E3779B97F4A7C15);
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        return (int)(((bits ^ (bits >> 27)) * 0x94D049BB133111EB) >> 32);
    }
}
