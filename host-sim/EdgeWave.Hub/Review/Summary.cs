using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Sim.Board;

namespace EdgeWave.Hub.Review;

/// <param name="Unjudged">Alarms and presses of the button that nobody has judged.</param>
/// <param name="Possible">Possible seizures that nobody has judged.</param>
internal sealed record Tally(int Seizures, int Unjudged, int Possible, int FalseAlarms, int Discharges, int WatchedSeconds);

internal sealed record CalendarCell(DateOnly From, int Days, Tally Tally);

/// <summary>A span of dates for the doctor. The caregiver's page works out the same figures, and a shared sample holds the two together.</summary>
internal sealed class Summary
{
    /// <summary>Each bin of durations ends under one of these, and the last is open.</summary>
    public static readonly int[] DurationEdges = [15, 30, 60, 120, 300];

    private const int MostCells = 63;
    private const int Week = 7;

    // Every time zone is a whole number of these from UTC.
    private const int SliceSeconds = 900;

    public Summary(IReadOnlyList<Entry> entries, IEnumerable<(DateTimeOffset From, DateTimeOffset To)> watched, DateOnly from, DateOnly to, TimeZoneInfo zone)
    {
        (From, To, Zone) = (from, to, zone);
        bool IsWithin(DateTime time) => DateOnly.FromDateTime(time) is var day && day >= from && day <= to;
        (DateTime At, Entry Entry)[] dated = [.. entries.Where(entry => entry.Onset is not null).Select(entry => (At: Local(entry.Onset!.Value), entry)).Where(pair => IsWithin(pair.At))];
        (DateTime At, int Seconds)[] slices = [.. Slices(watched).Where(slice => IsWithin(slice.At))];
        Tally TallyOf(Func<DateTime, bool> holds)
        {
            Entry[] some = [.. dated.Where(pair => holds(pair.At)).Select(pair => pair.Entry)];
            return new Tally(
                some.Count(entry => entry.Verdict == Verdict.Seizure),
                some.Count(entry => entry.NeedsReview),
                some.Count(entry => entry is { Type: EntryType.Possible, Verdict: Verdict.None }),
                some.Count(entry => entry is { Type: EntryType.Alarm, Verdict: Verdict.FalseAlarm }),
                some.Count(entry => entry is { Type: EntryType.Discharge, Verdict: not Verdict.FalseAlarm }),
                slices.Where(slice => holds(slice.At)).Sum(slice => slice.Seconds));
        }

        Days = to.DayNumber - from.DayNumber + 1;
        int cellDays = Days <= MostCells ? 1 : Week * (int)Math.Ceiling((double)Days / Week / MostCells);
        Total = TallyOf(_ => true);
        Calendar = [.. Enumerable.Range(0, (Days + cellDays - 1) / cellDays).Select(cell =>
            new CalendarCell(from.AddDays(cell * cellDays), Math.Min(cellDays, Days - (cell * cellDays)), TallyOf(time => (DateOnly.FromDateTime(time).DayNumber - from.DayNumber) / cellDays == cell)))];
        Hours = [.. Enumerable.Range(0, TimeSpan.HoursPerDay).Select(hour => TallyOf(time => time.Hour == hour))];

        Entry[] seizures = [.. dated.Select(pair => pair.Entry).Where(entry => entry.Verdict == Verdict.Seizure)];
        Durations = [.. Enumerable.Range(0, DurationEdges.Length + 1).Select(bin => seizures.Count(entry => entry.DurationSeconds is { } seconds && DurationEdges.Count(edge => seconds >= edge) == bin))];
        Origins = seizures.CountBy(PlaceOf).OrderByDescending(place => place.Value).ThenBy(place => place.Key, StringComparer.Ordinal).ToDictionary();
        Undated = entries.Count(entry => entry.Onset is null && (entry.NeedsReview || entry.Verdict == Verdict.Seizure));
        Listed = [.. dated.OrderBy(pair => pair.At).Select(pair => pair.Entry).Where(entry => entry.Verdict == Verdict.Seizure || entry.NeedsReview || entry.Note.Length > 0)];
    }

    public DateOnly From { get; }

    public DateOnly To { get; }

    public int Days { get; }

    public Tally Total { get; }

    /// <summary>A cell a day, or for a long span a cell for each so many weeks.</summary>
    public IReadOnlyList<CalendarCell> Calendar { get; }

    public IReadOnlyList<Tally> Hours { get; }

    /// <summary>Of the seizures whose end is known.</summary>
    public IReadOnlyList<int> Durations { get; }

    public IReadOnlyDictionary<string, int> Origins { get; }

    /// <summary>Seizures and unjudged events that may or may not lie in the span.</summary>
    public int Undated { get; }

    internal IReadOnlyList<Entry> Listed { get; }

    private TimeZoneInfo Zone { get; }

    public static string PlaceOf(Entry entry) => entry.Kind is SeizureKind.Generalized or SeizureKind.SpikeWave ? "generalized"
        : entry.Origin != Regions.None && Enum.IsDefined(entry.Origin) ? DeviceNames.Of(entry.Origin) : "unknown";

    public DateTime Local(DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, Zone).DateTime;

    // Time that is on record twice counts once.
    private IEnumerable<(DateTime At, int Seconds)> Slices(IEnumerable<(DateTimeOffset From, DateTimeOffset To)> spans)
    {
        long at = long.MinValue;
        foreach ((long start, long end) in spans.Select(span => (span.From.ToUnixTimeSeconds(), span.To.ToUnixTimeSeconds())).Order())
        {
            for (at = Math.Max(at, start); at < end;)
            {
                long next = Math.Min(end, at - (at % SliceSeconds) + SliceSeconds);
                yield return (Local(DateTimeOffset.FromUnixTimeSeconds(at)), (int)(next - at));
                at = next;
            }
        }
    }
}
