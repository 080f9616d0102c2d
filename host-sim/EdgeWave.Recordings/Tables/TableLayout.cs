using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Tables;

internal sealed record SignalColumn(int Index, string Label, string Unit);

/// <summary>What the columns of a table mean.</summary>
/// <param name="Format">The name that users know it by.</param>
/// <param name="FirstLine">The line of the first sample.</param>
/// <param name="Signals">From left to right.</param>
internal sealed partial record TableLayout(string Format, int FirstLine, IReadOnlyList<SignalColumn> Signals)
{
    /// <summary>The rate that the file states, or that its board has.</summary>
    public double? RateHz { get; init; }

    public int? TimeColumn { get; init; }

    /// <summary>Seconds in one unit of the time column, if that is known.</summary>
    public double? TimeUnitSeconds { get; init; }

    /// <summary>A packet counter in the first column rises by this much a row, and wraps at 256.</summary>
    public int? CounterStep { get; init; }

    /// <summary>A row with more cells than this has been split in the wrong places.</summary>
    public int MostCells { get; init; } = int.MaxValue;

    public DateTime? Start { get; init; }

    /// <summary>The times are when packets arrived, not when they were sampled.</summary>
    public bool HasArrivalTimes { get; init; }

    public bool HasAssumedLabels { get; init; }

    /// <summary>The rate in a title such as "%Sample Rate = 250.0 Hz".</summary>
    public static double? RateIn(string titles) => StatedRate().Match(titles) is { Success: true } match
        ? double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture) * (match.Groups[2].Success ? 1000 : 1)
        : null;

    /// <summary>A time stamp as a date, if it is a plausible count of seconds since 1970.</summary>
    public static DateTime? DateOf(double seconds) => seconds is > 1e9 and < 1e10 ? DateTime.UnixEpoch.AddMilliseconds(Math.Round(seconds * 1e3)) : null;

    [GeneratedRegex(@"\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|sfreq|fs)\b(?: *[(\[]Hz[)\]])?[ :=]*([0-9]{1,9}(?:[.,][0-9]{1,9})?) *(kHz)?", RegexOptions.IgnoreCase)]
    private static partial Regex StatedRate();
}
