namespace EdgeWave.Training.Personal.Spatial;

public sealed record Band(string Name, double LowHz, double HighHz)
{
    // A band-pass needs a little room under the Nyquist limit, and is of no use with only a sliver of its band.
    private const double HighestShareOfRate = 0.48;
    private const double HighestShareOfBandwidth = 0.8;

    private static readonly Band[] Nine =
    [
        new("delta", 1.5, 4), new("theta", 4, 8), new("alpha", 8, 15), new("low beta", 15, 26), new("high beta", 26, 35),
        new("low gamma", 35, 50), new("mid gamma", 50, 74), new("high gamma", 76, 120), new("HFO", 120, 220),
    ];

    public override string ToString() => $"{Name} ({LowHz} to {HighHz} Hz)";

    /// <summary>Those of the papers' nine bands that a signal holds.</summary>
    internal static Band[] Under(int bandwidthHz, int rateHz) =>
    [
        .. Nine.Where((band, i) => i == 0 || band.LowHz < HighestShareOfBandwidth * bandwidthHz)
            .Select(band => band with { HighHz = Math.Min(band.HighHz, HighestShareOfRate * rateHz) }),
    ];
}
