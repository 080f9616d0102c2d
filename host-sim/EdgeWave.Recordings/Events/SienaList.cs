using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Events;

/// <summary>One recording's part of a Siena "Seizures-list-PNnn.txt", which was typed by hand and gives times of day.</summary>
internal sealed partial class SienaList
{
    private const double Hour = TimeSpan.SecondsPerHour;

    private readonly string _path;
    private readonly List<double> _onsets = [];
    private readonly List<double> _ends = [];
    private readonly List<string> _remarks = [];
    private double? _began;
    private double? _ended;

    private SienaList(string path, string fileName) => (_path, FileName) = (path, fileName);

    /// <summary>As the list spells it.</summary>
    public string FileName { get; }

    public static bool Holds(string text) => TextFile.Lines(text).Any(line => TimeLine().Match(line) is { Success: true } match && match.Groups["registration"].Success)
        && FileLine().IsMatch(text);

    public static List<SienaList> Read(string path)
    {
        var recordings = new List<SienaList>();
        SienaList? current = null;
        foreach ((int index, string line) in TextFile.Lines(TextFile.ReadSmall(path)).Index())
        {
            if (FileLine().Match(line) is { Success: true, Groups: [_, { Value: var name }] })
            {
                current = recordings.Find(recording => recording.FileName == name);
                recordings.AddRange(current is null ? [current = new SienaList(path, name)] : []);
            }
            else if (TimeLine().Match(line) is { Success: true } match)
            {
                (current ?? throw new BadInputException($"{path}, line {index + 1}: a time comes before any 'File name:' line")).Add(match, index + 1);
            }
        }

        return recordings.Find(recording => recording._onsets.Count != recording._ends.Count) is { } uneven
            ? throw new BadInputException($"{path}: a seizure of {uneven.FileName} lacks its start or its end time")
            : recordings;
    }

    /// <summary>The recording's own header is believed over the list's "Registration start time", which has slips of up to three hours.</summary>
    public EventList Events(RecordingSpan header)
    {
        var listed = new RecordingSpan(_began is { } began ? TimeSpan.FromSeconds(began) : null, _ended - _began is not null ? RecordingSpan.Between(_began!.Value, _ended!.Value) : null);
        RecordingSpan span = header.Clock is not null && (listed.Clock is null || _onsets.TrueForAll(onset => header.Holds(header.Until(onset)))) ? header : listed;
        List<string> warnings = [.. _remarks];
        if (span.Clock is null)
        {
            throw new BadInputException($"{_path}: {FileName} has no 'Registration start time'");
        }

        if (header.Clock - listed.Clock is { } difference && Math.Abs(difference.TotalSeconds) >= 1)
        {
            warnings.Add($"{FileName} starts at {listed.Clock:hh\\:mm\\:ss} by the list and at {header.Clock:hh\\:mm\\:ss} by its header; the {(span == header ? "header" : "list")} is believed");
        }

        var seizures = new List<Seizure>();
        foreach ((double onset, double end) in _onsets.Zip(_ends))
        {
            var seizure = new Seizure(span.Until(onset), RecordingSpan.Between(onset, end));
            if (seizure.End > span.Seconds && seizure.Duration > Hour && span.Holds(seizure.End - Hour))
            {
                seizure = seizure with { Duration = seizure.Duration - Hour };
                warnings.Add($"the seizure at {seizure.Onset} s of {FileName} ends after the recording; its hour is taken for a slip, which leaves {seizure.Duration} s");
            }

            seizures.Add(seizure.Duration < 12 * Hour ? seizure : throw new BadInputException($"{_path}: a seizure of {FileName} ends before it starts"));
        }

        return new EventList([.. seizures.OrderBy(seizure => seizure.Onset)], span.Seconds, warnings.ConvertAll(warning => $"{_path}: {warning}"));
    }

    [GeneratedRegex(@"File\s+name\s*:\s*(\S+)", RegexOptions.IgnoreCase)]
    private static partial Regex FileLine();

    [GeneratedRegex(@"^\s*(?:(?<registration>Registration)|Seizure)?\s*(?:(?<start>start)|end)\s+time\s*:(?<times>.*)", RegexOptions.IgnoreCase)]
    private static partial Regex TimeLine();

    // Dots and colons are mixed, and one hour has a space in it.
    [GeneratedRegex("([0-2]? ?[0-9])[.:]([0-5][0-9])[.:]([0-5][0-9])")]
    private static partial Regex Clock();

    private void Add(Match line, int number)
    {
        MatchCollection clocks = Clock().Matches(line.Groups["times"].Value);
        double seconds = clocks is [Match first, ..]
            ? first.Groups.Values.Skip(1).Aggregate(0, (sum, part) => (sum * 60) + int.Parse(part.Value.Replace(" ", ""), CultureInfo.InvariantCulture))
            : throw new BadInputException($"{_path}, line {number}: '{line.Value.Trim()}' holds no time such as 21.05.50");
        if (clocks.Count > 1)
        {
            _remarks.Add($"line {number} gives {clocks.Count} times, and the first is used");
        }

        bool isStart = line.Groups["start"].Success;
        if (!line.Groups["registration"].Success)
        {
            (isStart ? _onsets : _ends).Add(seconds);
        }
        else if (isStart)
        {
            _began ??= seconds;
        }
        else
        {
            _ended ??= seconds;
        }
    }
}
