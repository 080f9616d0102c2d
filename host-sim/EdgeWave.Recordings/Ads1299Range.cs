using EdgeWave.Core;

namespace EdgeWave.Recordings;

/// <summary>What an ADS1299 can measure at its usual gain of 24.</summary>
internal static class Ads1299Range
{
    public const double FullScaleMicrovolts = 187_500;
    public const double MicrovoltsPerCount = FullScaleMicrovolts / Sampling.FullScaleCounts;

    /// <summary>A loose or open input drifts beyond this.</summary>
    public const double RailMicrovolts = 0.99 * FullScaleMicrovolts;

    /// <summary>A value far beyond the rail is another amplifier's.</summary>
    public static bool IsAtRail(double microvolts) => Math.Abs(microvolts) is >= RailMicrovolts and <= FullScaleMicrovolts + 1;
}
