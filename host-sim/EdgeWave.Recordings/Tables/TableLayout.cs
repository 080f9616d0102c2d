using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings.Rows;

namespace EdgeWave.Recordings.Tables;

/// <summary>What the columns of a table mean, and where its samples are.</summary>
/// <param name="Rows">What the columns mean.</param>
/// <param name="FirstLine">The line of the first sample.</param>
/// <param name="MostCells">A row with more cells than this has been split in the wrong places.</param>
internal sealed partial record TableLayout(RowLayout Rows, int FirstLine, int MostCells)
{
    /// <summary>The rate in a title such as "%Sample Rate = 250.0 Hz".</summary>
    public static double? RateIn(string titles) => StatedRate().Match(titles) is { Success: true } match
        ? double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture) * (match.Groups[2].Success ? 1000 : 1)
        : null;

    [GeneratedRegex(
        @"(?<![a-z])(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|sampling(?= *[:=])|sfreq|srate|fs)(?![a-z0-9])(?:[ _]*[(\[]?Hz[)\]]?)?[ :=""]*(?:eeg_)?([0-9]{1,9}(?:[.,][0-9]{1,9})?) *(kHz)?",
        RegexOptions.IgnoreCase)]
    private static partial Regex StatedRate();
}
