using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Events;

/// <summary>Reads events from a table: SzCORE or BIDS TSV, TUH's or SeizeIT's labels, or a CSV typed by hand.</summary>
internal sealed partial class EventTable
{
    private const int MostTitleRows = 30;

    // What SzCORE's conversion of SeizeIT1 gives the seizures whose end is not marked.
    private const double SeizeItUnmarkedSeconds = 30;

    private readonly string _path;
    private readonly EventColumns _columns;
    private readonly string _titles;
    private readonly List<(int Line, string[] Cells)> _rows;
    private readonly List<string> _warnings = [];

    private EventTable(string path, string[] header, IEnumerable<(int Line, string[] Cells)> titles, IEnumerable<(int Line, string[] Cells)> rows)
    {
        _path = path;
        _columns = new EventColumns(header);
        _titles = string.Join('\n', titles.Select(row => string.Join(' ', row.Cells)));
        _rows = [.. rows.Where(row => !Delimited.IsComment(row.Cells) && !row.Cells.SequenceEqual(header) && !new EventColumns(row.Cells).AreEnough)];
    }

    private double UnmarkedSeconds { get; init; }

    /// <summary>The table in a text, or null if no row near the top names an onset and the file is of no known layout.</summary>
    public static EventTable? Find(string path, string text)
    {
        if (TseVersion().Match(text) is { Success: true } version)
        {
            string rows = string.Concat(text[..(version.Index + version.Length)].Where(letter => letter == '\n')) + text[(version.Index + version.Length)..];
            return new EventTable(path, ["start", "stop", "label", "probability"], [], Delimited.Rows(rows.Replace('\t', ' '), ' '));
        }

        return Under(path, text, Delimited.Separators, cells => new EventColumns(cells).AreEnough)
            ?? (SeizeItTitle().IsMatch(text) || path.EndsWith("_a1.tsv", StringComparison.OrdinalIgnoreCase)
                ? new EventTable(path, ["seizure start", "stop", "type", "comments"], [], Delimited.Rows(text, '\t')) { UnmarkedSeconds = SeizeItUnmarkedSeconds }
                : Under(path, text, Delimited.Separators.TrimEnd(' '), cells => cells.Length > 1 && !Delimited.IsComment(cells) && new EventColumns(cells).Onset is not null));
    }

    /// <summary>The recording is asked about only if the table has times of day, and does not say when it began.</summary>
    public EventList Read(Func<RecordingSpan> recording)
    {
        List<string[]> cells = _rows.ConvertAll(row => row.Cells);
        DateTime? start = cells.Select(row => _columns.RecordingStart?.In(row)).OfType<string>().Select(cell => Rows.RowLayout.DateOf(CellNumbers.ClockSeconds(cell) ?? 0)).FirstOrDefault();
        double? titled = StartTitle().Match(_titles) is { Success: true } title
            ? CellNumbers.ClockSeconds(title.Groups[1].Value.Replace('.', ':')) * (title.Groups[2].Success ? 1 : 60) % TimeSpan.SecondsPerDay
            : null;
        RecordingSpan Span() => recording() is var span && titled is { } seconds ? new RecordingSpan(TimeSpan.FromSeconds(seconds), span.Seconds)
            : span.Clock is null ? new RecordingSpan(start?.TimeOfDay, span.Seconds, start) : span;
        var times = new EventTimes(_path, _columns, cells, new Lazy<RecordingSpan>(Span), Warn);
        double? recordingSeconds = DurationTitle().Match(_titles) is { Success: true } length ? double.Parse(length.Groups[1].Value, CultureInfo.InvariantCulture) : null;
        foreach ((int line, string[] row) in _rows)
        {
            recordingSeconds = row.Skip(_columns.Count).Any(cell => cell.Length > 0)
                ? throw times.Refusal(line, $"it has more cells than the header's {_columns.Count}; quote any text or number that holds the separator")
                : recordingSeconds ?? times.Length(line, row, _columns.RecordingDuration);
        }

        var labels = new RowLabels(_columns, cells, SeizureWords.NamesSeizure(_titles));
        if (labels.Assumption is { } assumption)
        {
            Warn(assumption);
        }

        if (_columns.File is { } file && cells.Select(file.In).OfType<string>().Distinct().Count() is > 1 and int files)
        {
            Warn($"its column '{file.Name}' names {files} files, but every row is taken to be of this recording; give each recording an events file of its own");
        }

        SeizureMarks.WarnOfUncounted([.. cells.Select(labels.Of).Where(row => row.Meaning is Meaning.Other or Meaning.Doubtful && !IsBareEnd(row.Text) && !DiaryTypes.Holds(row.Text)).Select(row => row.Text)], Warn);
        List<SeizureMark> marks = labels.AreFlags ? Flagged(labels, times) : Named(labels, times);
        Seizure[] noted = [.. _rows.Where(row => DiaryTypes.Holds(labels.Of(row.Cells).Text))
            .Select(row => Mark(times, row.Line, row.Cells, labels.Of(row.Cells).Text)).Select(mark => new Seizure(mark.Onset, mark.Duration, mark.Text))];
        if (noted.Count(row => row.Type == $"{DiaryTypes.Unjudged}alarm") is > 0 and int unjudged)
        {
            Warn($"alarms that nobody has judged, which are not counted as seizures and are not learnt from: {unjudged}");
        }

        return new EventList(SeizureMarks.Pair(marks, Warn, UnmarkedSeconds), recordingSeconds, _warnings) { RecordingStart = start, DiaryEvents = noted };
    }

    private static bool IsBareEnd(string text) => SeizureWords.IsBareEdge(text) && SeizureWords.NamesEnd(text);

    private static EventTable? Under(string path, string text, string separators, Predicate<string[]> isHeader)
    {
        foreach (char separator in separators)
        {
            IEnumerable<(int Line, string[] Cells)> rows = Delimited.Rows(text, separator);
            foreach ((int index, (_, string[] cells)) in rows.Take(MostTitleRows).Index())
            {
                if (isHeader(cells))
                {
                    return new EventTable(path, cells, rows.Take(index), rows.Skip(index + 1));
                }
            }
        }

        return null;
    }

    [GeneratedRegex(@"^\s*version\s*=\s*tse_v[0-9.]+", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex TseVersion();

    [GeneratedRegex(@"^#.*SeizeIt", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex SeizeItTitle();

    [GeneratedRegex(@"^#\s*duration\s*=\s*([0-9]{1,7}(?:\.[0-9]+)?)\s*sec", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex DurationTitle();

    [GeneratedRegex(@"(?:recording|registration|EEG)[ _]start(?:ed|[ _]time)?(?: at)?[ :=]+([0-9]{1,2}[:.][0-9]{2}([:.][0-9]{2})?)", RegexOptions.IgnoreCase)]
    private static partial Regex StartTitle();

    private void Warn(string warning) => _warnings.Add($"{_path}: {warning}");

    private List<SeizureMark> Named(RowLabels labels, EventTimes times) =>
    [
        .. from row in _rows
           let label = labels.Of(row.Cells)
           where label.Meaning == Meaning.Seizure || IsBareEnd(label.Text)
           select Mark(times, row.Line, row.Cells, label.Text),
    ];

    /// <summary>Stretches that are flagged one after another are one seizure. Where the rows are moments, each lasts until the next.</summary>
    private List<SeizureMark> Flagged(RowLabels labels, EventTimes times)
    {
        var marks = new List<SeizureMark>();
        foreach ((int index, (int line, string[] cells)) in _rows.Index().Where(row => labels.Of(row.Item.Cells).Meaning == Meaning.Seizure))
        {
            SeizureMark mark = Mark(times, line, cells, labels.Of(cells).Text);
            if (!_columns.AreEnough && index + 1 < _rows.Count)
            {
                mark = mark with { Duration = Math.Max(0, times.Moment(_rows[index + 1].Line, _rows[index + 1].Cells, _columns.Onset) - mark.Onset ?? 0) };
            }

            if (marks is [.., var last] && mark.Onset >= last.Onset && mark.Onset <= last.Onset + last.Duration + 1e-6)
            {
                marks[^1] = last with { Duration = Math.Max(last.Duration, mark.Onset + mark.Duration - last.Onset) };
            }
            else
            {
                marks.Add(mark);
            }
        }

        return marks;
    }

    private SeizureMark Mark(EventTimes times, int line, string[] cells, string text)
    {
        double onset = times.Moment(line, cells, _columns.Onset) ?? throw times.Refusal(line, "the seizure has no onset");
        double? duration = times.Length(line, cells, _columns.Duration) ?? (times.Moment(line, cells, _columns.End) - onset);
        if (duration < 0 || (duration is null && !_columns.Others.Any()))
        {
            throw times.Refusal(line, duration < 0 ? "the seizure ends before it starts" : "the seizure has no duration or end");
        }

        // TUH calls a label of the whole head TERM.
        return new SeizureMark(onset, duration ?? 0, text, _columns.Channels?.In(cells) is not "TERM" and var channels ? channels : null);
    }
}
