using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Events;

/// <summary>A column of times, and the seconds in its unit.</summary>
internal sealed record TimeColumn(int Index, string Name, double UnitSeconds);

/// <summary>Which column of an events table holds what, told from names such as "onset", "Start time (s)" or "trial_type".</summary>
internal sealed partial class EventColumns
{
    private static readonly string[] FillerWords = ["seizure", "sz", "in", "of", "time", "at"];

    private readonly List<(string? Key, TimeColumn Column)> _columns;

    public EventColumns(string[] header)
    {
        _columns = [.. header.Select(Describe)];
        Onset = Find("onset", "start", "starttime", "begin", "from", "");
        Duration = Find("duration", "length", "dur");
        End = Find("end", "endtime", "stop", "offset", "to");
        RecordingDuration = Find("recordingduration");
        Type = Find("eventtype", "trialtype", "type", "label", "event", "annotation", "description")?.Index;
        Channels = Find("channels", "channel")?.Index;
    }

    public TimeColumn? Onset { get; }

    public TimeColumn? Duration { get; }

    public TimeColumn? End { get; }

    public TimeColumn? RecordingDuration { get; }

    public int? Type { get; }

    public int? Channels { get; }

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

    [GeneratedRegex("(h+:)?m+:s+", RegexOptions.IgnoreCase)]
    private static partial Regex ClockPattern();

    /// <summary>A column's key is its name without units and filler, which leaves nothing of a plain "time". "Start: 10:00" is a title, not a name.</summary>
    private static (string? Key, TimeColumn Column) Describe(string name, int index)
    {
        string[] words = [.. Word().Matches(ClockPattern().Replace(name, "")).Select(word => word.Value.ToLowerInvariant())];
        string key = string.Concat(words.Where(word => !FillerWords.Contains(word) && SecondsIn(word) is null));
        bool isName = !name.Any(char.IsDigit) && (key.Length > 0 || words.Contains("time"));
        return (isName ? key : null, new TimeColumn(index, name, words.Select(SecondsIn).FirstOrDefault(unit => unit is not null) ?? 1));
    }

    /// <summary>The column with the earliest of these keys.</summary>
    private TimeColumn? Find(params string[] keys) => keys.Select(key => _columns.Find(column => column.Key == key).Column).FirstOrDefault(column => column is not null);
}
