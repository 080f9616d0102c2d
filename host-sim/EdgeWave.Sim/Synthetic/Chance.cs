namespace EdgeWave.Sim.Synthetic;

/// <summary>The seeded draws that make each pattern differ from the last.</summary>
internal static class Chance
{
    public static double Between(this Random chance, double low, double high) => low + (chance.NextDouble() * (high - low));

    /// <summary>Even on a logarithmic scale, as sizes and rates are in nature.</summary>
    public static double Spanning(this Random chance, double low, double high) => low * Math.Pow(high / low, chance.NextDouble());

    public static int Sign(this Random chance) => (2 * chance.Next(2)) - 1;

    /// <summary>Times from 0 at which a wave of some length can start, a period apart give or take a share of it.</summary>
    public static IEnumerable<double> Train(this Random chance, double duration, double length, double period, double jitter)
    {
        for (double at = 0; at == 0 || at + length <= duration; at += period * chance.Between(1 - jitter, 1 + jitter))
        {
            yield return at;
        }
    }

    /// <summary>Random's streams for neighbouring seeds are alike, so the seed is scrambled first.</summary>
    public static Random Of(int seed, int stream)
    {
        ulong bits = (((ulong)(uint)seed << 8) + (ulong)stream + 1) * 0x9E3779B97F4A7C15;
        return new Random((int)(((bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9) >> 33));
    }
}
