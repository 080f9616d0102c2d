using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Text;

/// <summary>Reads the numbers and times of a table whose decimal mark is known.</summary>
internal sealed partial class CellNumbers(char decimalMark)
{
    public static readonly CellNumbers Point = new('.');
    public static readonly CellNumbers Comma = new(',');

    private const double HalfDaySeconds = 43_200;

    private static readonly string[] DateFormats =
        ["yyyy-MM-dd H:mm:ss.FFFFFFF", "yyyy-MM-dd H:mm", "yyyy-MM-ddTH:mm:ss.FFFFFFFK", "yyyy-MM-dd H:mm:ss.FFFFFFFK", "yyyy/MM/dd H:mm:ss.FFFFFFF"];

    private readonly NumberFormatInfo _format = new() { NumberDecimalSeparator = decimalMark.ToString(), NumberGroupSeparator = "" };
    private readonly Regex _grouped = decimalMark == '.' ? GroupedWithPoint() : GroupedWithComma();

    /// <summary>Seconds since 1970 of a date and time written year first, or seconds since midnight of "h:mm:ss".</summary>
    /// <remarks>Any other date is passed over, since its day cannot be told from its month.</remarks>
    public static double? ClockSeconds(string cell)
    {
        if (!cell.Contains(':'))
        {
            return null;
        }

        string text = cell.Trim().Trim('\'', '[', ']').Replace(',', '.');
        if (Clock().Match(text) is { Success: true } clock)
        {
            string[] parts = clock.Groups["parts"].Value.Split(':');
            double seconds = parts.Aggregate(0.0, (sum, part) => (sum * 60) + double.Parse(part, CultureInfo.InvariantCulture))
                + double.Parse("0." + clock.Groups["fraction"].Value, CultureInfo.InvariantCulture);
            seconds += clock.Groups["days"].Success ? int.Parse(clock.Groups["days"].Value, CultureInfo.InvariantCulture) * (double)TimeSpan.SecondsPerDay : 0;
            seconds *= parts.Length == 2 && (clock.Groups["half"].Success || clock.Groups["date"].Success) ? 60 : 1;
            return clock.Groups["half"].Value is [char half] ? (seconds % HalfDaySeconds) + (half is 'p' or 'P' ? HalfDaySeconds : 0) : seconds;
        }

        return DateTimeOffset.TryParseExact(BeyondTicks().Replace(text, ""), DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? (time.DateTime - DateTime.UnixEpoch).TotalSeconds
            : null;
    }

    /// <summary>The cell's number; NaN if it is marked as missing; null if it is neither.</summary>
    public double? Number(ReadOnlySpan<byte> cell) =>
        double.TryParse(cell, NumberStyles.Float, _format, out double number) ? number : Number(Encoding.UTF8.GetString(cell));

    public double? Number(string cell)
    {
        if (double.TryParse(cell, NumberStyles.Float, _format, out double number))
        {
            return number;
        }

        // The framework's own AllowThousands would read "1,5" as 15.
        string text = cell.Trim().Trim('\uFEFF', '\u200B').Replace('\u2212', '-');
        text = _grouped.IsMatch(text) ? string.Concat(text.Where(letter => letter is '-' or (>= '0' and <= '9') || letter == decimalMark)) : text;
        return IsMissing(text) ? double.NaN : double.TryParse(text, NumberStyles.Float, _format, out number) ? number : null;
    }

    private static bool IsMissing(string cell) => cell.ToLowerInvariant() is "" or "nan" or "-nan" or "na" or "n/a" or "#n/a" or "null" or "none" or "inf" or "-inf";

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([,'\u2019\s][0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedWithPoint();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.'\u2019\s][0-9]{3})+(,[0-9]*)?$")]
    private static partial Regex GroupedWithComma();

    [GeneratedRegex(
        @"^(?:(?<date>[0-9]{1,2}[/.-](?:[0-9]{1,2}|[a-z]{3})[/.-][0-9]{2,4}\.? +)|(?<days>[0-9]{1,2}) days? )?"
        + @"(?<parts>(?:[0-9]{1,3}:){1,2}[0-9]{2})(?:(?:\.|:(?=[0-9]{3}))(?<fraction>[0-9]+))?(?:\s*(?<half>[ap])\.?m\.?)?(?: [0-9]{2}/[0-9]{2}/[0-9]{4})?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    [GeneratedRegex(@"(?<=\.[0-9]{7})[0-9]+")]
    private static partial Regex BeyondTicks();
}
