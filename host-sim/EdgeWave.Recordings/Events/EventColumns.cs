using System.Text.RegularExpressions;

namespace EdgeWave.Recordings.Events;

/// <summary>A column of times, and the seconds in its unit.</summary>
internal sealed record TimeColumn(int Index, string Name, double UnitSeconds);

/// <summary>Which column of an events table holds what, told from names such as "onset", "Start time (s)" or "trial_type".</summary>
internal sealed partial class EventColumns
{
    private static readonly string[] FillerWords = ["seizure", "sz", "in", "of", "time", "at"];

    private readonly string[] _header;

    public EventColumns(string[] header)
    {
        _header = header;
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

    public int Count => _header.Length;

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

    /// <summary>The column with the earliest of these names; the empty name stands for a plain "time".</summary>
    private TimeColumn? Find(params string[] names)
    {
        var matches =
            from name in names
            from column in _header.Index()
            let words = Word().Matches(ClockPattern().Replace(column.Item, "")).Select(word => word.Value.ToLowerInvariant()).ToList()
            where string.Concat(words.Where(word => !FillerWords.Contains(word) && SecondsIn(word) is null)) == name && (name.Length > 0 || words.Contains("time"))
            select new TimeColumn(column.Index, column.Item, words.Select(SecondsIn).FirstOrDefault(unit => unit is not null) ?? 1);
        return matches.FirstOrDefault();
    }
}
