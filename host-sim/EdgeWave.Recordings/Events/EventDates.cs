using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Events;

/// <summary>The dates of an events table's rows, in a column of their own or before the onset's time. The recording's date tells the day from the month.</summary>
internal sealed partial class EventDates
{
    private static readonly string[][] Orders = [["yyyy/M/d"], ["d/M/yyyy", "d/M/yy", "d/MMM/yyyy", "d/MMM/yy"], ["M/d/yyyy", "M/d/yy"]];

    private readonly EventColumns _columns;
    private readonly string[]? _order;

    public EventDates(EventColumns columns, IReadOnlyList<string[]> rows, DateTime? recordingStart, Action<string> warn)
    {
        _columns = columns;
        string[] dates = [.. rows.Select(TextIn).OfType<string>().Distinct()];
        double DaysAway(string[] order) => dates.Sum(date => Math.Abs((Parse(date, order) - recordingStart?.Date)?.TotalDays ?? double.PositiveInfinity));
        _order = Orders.Where(order => DaysAway(order) < Limits.MaxDays * dates.Length).MinBy(DaysAway);

        // Published recordings have a made-up date, which does no harm if all rows are of one day.
        if (_order is null && dates.Length > 1)
        {
            warn("its dates do not fit the recording's, and are not used: each time of day is taken to lie in the first 24 hours");
        }
    }

    /// <summary>Null if the row has none that can be used.</summary>
    public DateTime? Of(string[] cells) => _order is not null && TextIn(cells) is { } date ? Parse(date, _order) : null;

    private static DateTime? Parse(string date, string[] order) =>
        DateTime.TryParseExact(date, order, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime parsed) ? parsed : null;

    [GeneratedRegex("^[0-9]{1,4}[/.-](?:[0-9]{1,2}|[A-Za-z]{3})[/.-][0-9]{1,4}")]
    private static partial Regex Date();

    private string? TextIn(string[] cells) =>
        Date().Match(_columns.Date?.In(cells) ?? (_columns.Onset!.In(cells) is { } onset && onset.Contains(':') ? onset : "")) is { Success: true } date
            ? date.Value.Replace('.', '/').Replace('-', '/')
            : null;
}
