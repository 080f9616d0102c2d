using System.Text.RegularExpressions;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Events;

/// <summary>Reads events from a table: SzCORE or BIDS TSV, or a CSV typed by hand.</summary>
internal sealed partial class EventTable
{
    private const int MostTitleRows = 30;

    private readonly string _path;
    private readonly EventColumns _columns;
    private readonly List<(int Line, string[] Cells)> _rows;
    private readonly bool _hasDecimalCommas;
    private readonly SortedSet<string> _warnings = new(StringComparer.Ordinal);

    private EventTable(string path, EventColumns columns, IEnumerable<(int Line, string[] Cells)> rows)
    {
        _path = path;
        _columns = columns;
        _rows = [.. rows.Where(row => !Delimited.IsComment(row.Cells) && !new EventColumns(row.Cells).AreEnough)];
        _hasDecimalCommas = _rows.SelectMany(row => row.Cells).Any(cell => CommaNumber().IsMatch(cell) && !Thousands().IsMatch(cell));
    }

    /// <summary>The table in a text, or null if no row near the top names an onset and a duration or an end.</summary>
    public static EventTable? Find(string path, string text)
    {
        foreach (char separator in Delimited.Separators)
        {
            IEnumerable<(int Line, string[] Cells)> rows = Delimited.Rows(text, separator);
            foreach ((int index, (_, string[] cells)) in rows.Take(MostTitleRows).Index())
            {
                if (new EventColumns(cells) is { AreEnough: true } columns)
                {
                    return new EventTable(path, columns, rows.Skip(index + 1));
                }
            }
        }

        return null;
    }

    public EventList Read()
    {
        var seizures = new List<Seizure>();
        double? recordingSeconds = null;
        foreach ((int line, string[] cells) in _rows)
        {
            if (cells.Skip(_columns.Count).Any(cell => cell.Length > 0))
            {
                throw Refusal(line, $"it has more cells than the header's {_columns.Count}; quote any text or number that holds the separator");
            }

            recordingSeconds ??= Seconds(line, cells, _columns.RecordingDuration);
            string? type = Cell(cells, _columns.Type);
            if (type is null || SeizureWords.NamesSeizure(type))
            {
                (double onset, double duration) = Interval(line, cells);
                seizures.Add(new Seizure(onset, duration, SeizureWords.TypeOf(type ?? ""), Cell(cells, _columns.Channels)));
            }
            else if (!SeizureWords.NamesBackground(type))
            {
                _warnings.Add($"{_path}: events of type '{type}' are not counted as seizures; 'sz' or 'seizure' marks one");
            }
        }

        return new EventList([.. seizures.OrderBy(seizure => seizure.Onset)], recordingSeconds, [.. _warnings]);
    }

    private static string? Cell(string[] cells, int? index) =>
        index < cells.Length && cells[index.Value] is var cell && cell.ToLowerInvariant() is not ("" or "-" or "n/a" or "na" or "nan") ? cell : null;

    [GeneratedRegex(@"^[\d.\s]*,\d+$")]
    private static partial Regex CommaNumber();

    [GeneratedRegex(@"^[1-9]\d{0,2}[,.]\d{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\s*s(ec(ond)?s?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex SecondsSuffix();

    private (double Onset, double Duration) Interval(int line, string[] cells)
    {
        double onset = Seconds(line, cells, _columns.Onset) ?? throw Refusal(line, "the seizure has no onset");
        double duration = Seconds(line, cells, _columns.Duration) ?? (Seconds(line, cells, _columns.End) - onset) ?? throw Refusal(line, "the seizure has no duration or end");
        return duration >= 0 ? (onset, duration) : throw Refusal(line, "the seizure ends before it starts");
    }

    private double? Seconds(int line, string[] cells, TimeColumn? column)
    {
        if (column is null || Cell(cells, column.Index) is not { } cell)
        {
            return null;
        }

        if (Thousands().IsMatch(cell) && cell.Contains(',') != _hasDecimalCommas)
        {
            throw Refusal(line, $"{column.Name} '{cell}' may have a decimal mark or a thousands mark; write it with no thousands mark, and a point for decimals");
        }

        string text = SecondsSuffix().Replace(cell, "");
        double? clock = CellNumbers.ClockSeconds(text);
        if (clock is not null)
        {
            _warnings.Add($"{_path}: times with colons are read as [hours:]minutes:seconds since the recording began, not as the time of day");
        }

        double? number = (_hasDecimalCommas ? CellNumbers.Comma.Number(text) : null) ?? CellNumbers.Point.Number(text);
        return (clock ?? (number * column.UnitSeconds)) is >= 0 and <= Limits.MaxSeconds and double seconds
            ? seconds
            : throw Refusal(line, $"{column.Name} '{cell}' is not a time from 0 to {Limits.MaxDays} days; write seconds, such as 350.5, or h:mm:ss");
    }

    private BadInputException Refusal(int line, string cause) => new($"{_path}, line {line}: {cause}");
}
