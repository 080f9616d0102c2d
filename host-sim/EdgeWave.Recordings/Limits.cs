namespace EdgeWave.Recordings;

/// <summary>Sizes beyond which a file is taken to be damaged, and refused before anything is allocated for it.</summary>
internal static class Limits
{
    public const int MaxSignals = 1024;
    public const double MinRateHz = 0.001;
    public const int MaxRateHz = 100_000;
    public const int MaxDays = 31;
    public const int MaxRecordBytes = 64 << 20;
    public const int MaxLineLength = 1 << 16;
    public const int MaxSmallFileBytes = 16 << 20;
    public const int MaxTransposedBytes = 128 << 20;

    /// <summary>Far above any measurement, and low enough that no filter overflows a float.</summary>
    public const double MaxMagnitude = 1e18;

    public const double MaxSeconds = MaxDays * 86_400.0;

    public static bool AllowsRate(double rateHz) => rateHz is >= MinRateHz and <= MaxRateHz;

    public static void CheckSignals(string path, long count)
    {
        if (count is < 1 or > MaxSignals)
        {
            throw new BadInputException($"{path}: it claims {count} signals; the limit is 1 to {MaxSignals}");
        }
    }

    public static void CheckRate(string path, double rateHz)
    {
        if (!AllowsRate(rateHz))
        {
            throw new BadInputException($"{path}: it claims a sample rate of {rateHz:G6} Hz; the limit is {MinRateHz} to {MaxRateHz} Hz");
        }
    }

    public static void CheckDuration(string path, double seconds)
    {
        if (seconds is not (>= 0 and <= MaxSeconds))
        {
            throw new BadInputException($"{path}: it claims to last {seconds / 86_400:G4} days; the limit is {MaxDays} days");
        }
    }
}
