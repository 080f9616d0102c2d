namespace EdgeWave.Sim.Board;

/// <summary>A seeded source of lost, repeated and late messages.</summary>
public sealed class LinkImpairment(int seed, double lossRate = 0, double repeatRate = 0, double maxDelaySeconds = 0)
{
    private readonly Random _random = new(seed);

    /// <summary>The delay of each copy of one message that arrives: none, one or two.</summary>
    internal IEnumerable<double> NextDelaysSeconds()
    {
        int copies = _random.NextDouble() < lossRate ? 0 : _random.NextDouble() < repeatRate ? 2 : 1;
        for (int copy = 0; copy < copies; copy++)
        {
            // Most are nearly on time, and a few very late.
            yield return maxDelaySeconds * Math.Pow(_random.NextDouble(), 4);
        }
    }
}
