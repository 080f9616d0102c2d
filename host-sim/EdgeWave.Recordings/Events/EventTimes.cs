using System.Text.RegularExpressions;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Events;

/// <summary>Reads the times of an events table as seconds from the recording's start, also where they are times of day or dates.</summary>
internal sealed partial class EventTimes
{
    private readonly string _path;
    private readonly Lazy<RecordingSpan> _span;
    private readonly bool _hasDecimalCommas;
    private readonly bool _areTimesOfDay;
    private readonly EventColumn _onset;
    private readonly EventDates? _dates;

    /// <param name="path">The table's file.</param>
    /// <param name="columns">The onset's cells decide how times with colons are meant.</param>
    /// <param name="rows">The table's rows.</param>
    /// <param name="span">Asked for only if a time needs it.</param>
    /// <param name="warn">Hears of what was assumed.</param>
    public EventTimes(string path, EventColumns columns, IReadOnlyList<string[]> rows, Lazy<RecordingSpan> span, Action<string> warn)
    {
        EventColumn onset = columns.Onset!;
        (_path, _span, _onset) = (path, span, onset);
        _hasDecimalCommas = rows.SelectMany(cells => cells).Any(cell => CommaNumber().IsMatch(cell) && !Thousands().IsMatch(cell));
        string[] clocks = [.. rows.Select(onset.In).OfType<string>().Where(cell => ClockOf(cell) is not null && !IsDated(cell) && !IsSinceStart(cell))];
        if (clocks.Length == 0 || onset.Name.Contains("elapsed", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        // The reading that puts more of them inside the recording is the right one.
        RecordingSpan recording = span.Value;
        int elapsed = clocks.Count(cell => recording.Holds(ClockOf(cell)!.Value));
        int ofDay = clocks.Count(cell => recording.Holds(recording.Until(TimeOfDay(cell))));
        bool isDeclared = DayName().IsMatch(onset.Name) || clocks.Any(cell => OnlyOfDay().IsMatch(cell));
        _areTimesOfDay = isDeclared || ofDay > elapsed || (recording.Seconds is null && ofDay > 0 && clocks.All(cell => ClockOf(cell) >= recording.Clock?.TotalSeconds));
        if (_areTimesOfDay && recording.Clock is null)
        {
            throw new BadInputException($"{path}: its times are times of day, and the recording's start is not known; add a first line such as 'Recording start: 21:00:00'");
        }

        _dates = _areTimesOfDay ? new EventDates(columns, rows, recording.Start, warn) : null;
        if (!_areTimesOfDay)
        {
            warn("times with colons are read as [hours:]minutes:seconds since the recording began; "
                + (recording.Clock is null ? "for times of day, add a first line such as 'Recording start: 21:00:00'" : "for times of day, call the column 'start (clock)'"));
        }
        else if (!isDeclared)
        {
            warn($"times with colons are read as times of day, in a recording that began at {recording.Clock:hh\\:mm\\:ss}");
        }
    }

    /// <summary>A moment, such as an onset; null if the cell is empty.</summary>
    public double? Moment(int line, string[] cells, EventColumn? column)
    {
        if (column?.In(cells) is not { } cell || ClockOf(cell) is not { } clock || !(_areTimesOfDay || IsDated(cell)))
        {
            return Length(line, cells, column);
        }

        // Published recordings keep their time of day, and have a made-up date.
        RecordingSpan recording = _span.Value;
        double dated = IsDated(cell) ? clock - (recording.Start - DateTime.UnixEpoch)?.TotalSeconds ?? double.NaN : double.NaN;
        double seconds = Math.Abs(dated) < Limits.MaxSeconds ? dated : recording.Until(TimeOfDay(cell));
        if (_dates?.Of(cells) is { } date && _onset.In(cells) is { } onset && ClockOf(onset) is not null)
        {
            seconds = (date - recording.Start!.Value).TotalSeconds + TimeOfDay(onset) + RecordingSpan.Between(TimeOfDay(onset), TimeOfDay(cell));
        }

        return seconds >= 0 ? seconds : throw Refusal(line, double.IsNaN(seconds)
            ? $"{column.Name} '{cell}' is a date, and the recording's start is not known; add a first line such as 'Recording start: 21:00:00'"
            : $"{column.Name} '{cell}' is before the recording began, at {recording.Start:yyyy-MM-dd HH:mm:ss}");
    }

    /// <summary>A number of seconds or [h:]mm:ss; null if the cell is empty.</summary>
    public double? Length(int line, string[] cells, EventColumn? column)
    {
        if (column?.In(cells) is not { } cell)
        {
            return null;
        }

        if (Thousands().IsMatch(cell) && cell.Contains(',') != _hasDecimalCommas)
        {
            throw Refusal(line, $"{column.Name} '{cell}' may have a decimal mark or a thousands mark; write it with no thousands mark, and a point for decimals");
        }

        string text = SecondsSuffix().Replace(cell, "");
        double? number = (_hasDecimalCommas ? CellNumbers.Comma.Number(text) : null) ?? CellNumbers.Point.Number(text);
        return (ClockOf(text) ?? (number * (text == cell ? column.UnitSeconds : 1))) is >= 0 and <= Limits.MaxSeconds and double seconds
            ? seconds
            : throw Refusal(line, $"{column.Name} '{cell}' is not a time from 0 to {Limits.MaxDays} days; write seconds, such as 350.5, or h:mm:ss");
    }

    public BadInputException Refusal(int line, string cause) => new($"{_path}, line {line}: {cause}");

    private static double? ClockOf(string cell) => CellNumbers.ClockSeconds(DottedClock().IsMatch(cell) ? cell.Replace('.', ':') : cell);

    private static bool IsDated(string cell) => ClockOf(cell) > Limits.MaxSeconds * 12;

    // MNE dates a recording that has no start from 1970.
    private static bool IsSinceStart(string cell) => cell.StartsWith("1970-", StringComparison.Ordinal);

    // As a time of day, "21:05" is hours and minutes.
    private static double TimeOfDay(string cell) => ClockOf(cell)!.Value * (TwoParts().IsMatch(cell) ? 60 : 1);

    [GeneratedRegex(@"^[\d.\s]*,\d+$")]
    private static partial Regex CommaNumber();

    [GeneratedRegex(@"^[1-9]\d{0,2}[,.]\d{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\s*s(ec(ond)?s?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex SecondsSuffix();

    [GeneratedRegex(@"^[0-9]{1,2}\.[0-9]{2}\.[0-9]{2}$")]
    private static partial Regex DottedClock();

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}$")]
    private static partial Regex TwoParts();

    [GeneratedRegex("clock|day", RegexOptions.IgnoreCase)]
    private static partial Regex DayName();

    // With a date before it, or AM or PM after it.
    [GeneratedRegex(@"[0-9] +[0-9]|[ap]\.?m", RegexOptions.IgnoreCase)]
    private static partial Regex OnlyOfDay();
}
