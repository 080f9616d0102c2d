using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Events;

/// <summary>A column of an events table, and the seconds in its unit if it holds times.</summary>
internal sealed record EventColumn(int Index, string Name, double UnitSeconds)
{
    /// <summary>Its cell in a row; null if that is empty or marked as missing.</summary>
    public string? In(string[] cells) =>
        Index < cells.Length && cells[Index].ToLowerInvariant() is not ("" or "-" or "n/a" or "na" or "nan" or "null" or "#n/a") && cells[Index] != "None" ? cells[Index] : null;
}

/// <summary>Which columns of an events table hold its times, told from names such as "onset" or "Start time (s)".</summary>
internal sealed partial class EventColumns
{
    private static readonly string[] FillerWords = ["seizure", "sz", "event", "in", "of", "time", "at", "clock", "day", "elapsed", "t"];

    private readonly List<(string? Key, EventColumn Column)> _columns;

    public EventColumns(string[] header)
    {
        _columns = [.. header.Select(Describe)];
        Onset = Find("onset", "start", "starttime", "begin", "from", "tstart", "tmin", "", "timestamp");
        Duration = Find("duration", "length", "dur");
        End = Find("end", "endtime", "stop", "stoptime", "offset", "to", "tend", "tmax");
        RecordingDuration = Find("recordingduration");
        RecordingStart = _columns.Find(column => column.Column.Name == "dateTime").Column;
        Channels = Find("channels", "channel");
        Date = Find("date", "startdate", "onsetdate") is { } date && date != RecordingStart ? date : null;
        File = Find("file", "filename", "edf", "edffile", "recording", "record");
    }

    public EventColumn? Onset { get; }

    public EventColumn? Duration { get; }

    public EventColumn? End { get; }

    public EventColumn? RecordingDuration { get; }

    /// <summary>SzCORE's column of when the recording began.</summary>
    public EventColumn? RecordingStart { get; }

    public EventColumn? Channels { get; }

    public EventColumn? Date { get; }

    /// <summary>Which recording a row is of, in a table for several.</summary>
    public EventColumn? File { get; }

    /// <summary>Those that may say what each row is.</summary>
    public IEnumerable<EventColumn> Others => _columns.Select(column => column.Column).Except([Onset, Duration, End, RecordingDuration, RecordingStart, Channels]).OfType<EventColumn>();

    public int Count => _columns.Count;

    public bool AreEnough => Onset is not null && (Duration ?? End) is not null;

    private static double? SecondsIn(string word) => word switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "ms" or "msec" or "milliseconds" => 1e-3,
        "min" or "mins" or "minutes" => 60,
        "h" or "hours" => 3600,
        _ => null,
    };

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+")]
    private static partial Regex Word();

    [GeneratedRegex("(h+:)?m+:s+|h+:m+", RegexOptions.IgnoreCase)]
    private static partial Regex ClockPattern();

    /// <summary>A column's key is its name without units and filler, which leaves nothing of a plain "time". "Start: 10:00" is a title, not a name.</summary>
    private static (string? Key, EventColumn Column) Describe(string name, int index)
    {
        string[] words = [.. Word().Matches(ClockPattern().Replace(name, "")).Select(word => word.Value.ToLowerInvariant())];
        string key = string.Concat(words.Where(word => !FillerWords.Contains(word) && SecondsIn(word) is null));
        bool isName = !name.Any(char.IsDigit) && (key.Length > 0 || words.Contains("time"));
        return (isName ? key : null, new EventColumn(index, name, words.Select(SecondsIn).FirstOrDefault(unit => unit is not null) ?? 1));
    }

    /// <summary>The column with the earliest of these keys.</summary>
    private EventColumn? Find(params string[] keys) => keys.Select(key => _columns.Find(column => column.Key == key).Column).FirstOrDefault(column => column is not null);
}
