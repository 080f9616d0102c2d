using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Device.Protocol;
using EdgeWave.Hub.Storage;
using EdgeWave.Sim.Board;

namespace EdgeWave.Hub.Review;

/// <summary>A hub's diary and verdicts, read into entries and the times at which the wearable was watching.</summary>
internal sealed class Logbook
{
    private readonly List<Entry> _entries = [];
    private readonly List<(DateTimeOffset From, DateTimeOffset To)> _watched = [];
    private readonly Dictionary<(int Log, int Number), int> _places = [];

    // By entry: when its verdict was given, by the hub's clock.
    private readonly Dictionary<int, DateTimeOffset> _judgedAt = [];

    /// <param name="isSimulated">Null takes a simulation's lines only where there are no others.</param>
    public Logbook(HubFiles files, bool? isSimulated = null)
    {
        DiaryLine[] lines = [.. DiaryLine.ReadAll(files.Diary).Where(line => line is { Log: not null, Event: not null })];
        IsSimulated = isSimulated ?? (lines.Length > 0 && lines.All(line => line.Simulated));
        foreach (DiaryLine line in Dated([.. lines.Where(line => line.Simulated == IsSimulated).DistinctBy(line => (line.Log, line.Event!.Number, line.Event.Time))]))
        {
            Take(line.Log!.Value, line.Event!, line.At);
        }

        foreach (DiaryLine line in DiaryLine.ReadAll(files.Verdicts).Where(line => line is { Type: DiaryLine.VerdictType, Log: not null, Alarm: not null }))
        {
            Verdict? verdict = Enum.GetValues<Verdict>().Where(verdict => DeviceNames.Of(verdict) == line.Verdict).Cast<Verdict?>().FirstOrDefault();
            Judge(line.Log!.Value, line.Alarm!.Value, verdict, line.At);
            Amend(line.Log.Value, line.Alarm.Value, entry => entry with { Note = line.Note ?? entry.Note, Onset = line.Onset ?? entry.Onset, DurationSeconds = line.Seconds ?? entry.DurationSeconds });
        }
    }

    public bool IsSimulated { get; }

    /// <summary>In the order in which they reached the hub, which later ones never change.</summary>
    public IReadOnlyList<Entry> Entries => _entries;

    public IReadOnlyList<(DateTimeOffset From, DateTimeOffset To)> Watched => _watched;

    // An event from before the clock was set is dated by the next setting of it, unless the wearable restarted in between.
    private static DiaryLine[] Dated(DiaryLine[] lines)
    {
        Dictionary<int, DateTimeOffset> startOfLog = [];
        for (int i = lines.Length - 1; i >= 0; i--)
        {
            (int log, DiaryEvent entry) = (lines[i].Log!.Value, lines[i].Event!);
            if (entry.Is(EventKind.ClockSet) && entry.Date is { } date)
            {
                startOfLog[log] = date.AddSeconds(-entry.Value);
            }
            else if (entry.Is(EventKind.Started) || entry.Is(EventKind.Gap))
            {
                startOfLog.Remove(log);
            }
            else if (entry.Date is null && startOfLog.TryGetValue(log, out DateTimeOffset start))
            {
                lines[i] = lines[i] with { Event = entry with { Date = start.AddSeconds(entry.Time) } };
            }
        }

        return lines;
    }

    private void Take(int log, DiaryEvent entry, DateTimeOffset at)
    {
        Entry Placed(Entry alarm) => alarm with { Kind = (SeizureKind)entry.Detail, Origin = (Regions)entry.Origin };
        Entry? opened = entry.Is(EventKind.Alarm) ? Placed(new(log, entry.Number, EntryType.Alarm, entry.Date?.AddSeconds(-entry.Seconds), null) { LeadSeconds = entry.Seconds })
            : entry.Is(EventKind.Mark) ? new(log, entry.Number, EntryType.Mark, entry.Date, null)
            : entry.Is(EventKind.Discharge) ? new(log, entry.Number, EntryType.Discharge, entry.Date, entry.Seconds) { Kind = SeizureKind.SpikeWave }
            : entry.Is(EventKind.Possible) ? new(log, entry.Number, EntryType.Possible, entry.Date, entry.Seconds)
            : null;
        if (opened is not null)
        {
            _places[(log, entry.Number)] = _entries.Count;
            _entries.Add(opened);
        }
        else if (entry.Is(EventKind.SeizureEnded))
        {
            Amend(log, entry.Value, alarm => Placed(alarm) with { DurationSeconds = entry.Seconds });
        }
        else if (entry.Is(EventKind.Judged))
        {
            Judge(log, entry.Value, Enum.IsDefined((Verdict)entry.Detail) ? (Verdict)entry.Detail : null, at);
        }
        else if ((entry.Is(EventKind.Watched) || entry.Is(EventKind.Fault)) && entry is { Seconds: > 0, Date: { } end })
        {
            _watched.Add((end.AddSeconds(-entry.Seconds), end));
        }
    }

    // Of a verdict from a phone and one at the hub, the later holds.
    private void Judge(int log, int number, Verdict? verdict, DateTimeOffset at)
    {
        if (verdict is { } given && _places.TryGetValue((log, number), out int place) && at >= _judgedAt.GetValueOrDefault(place))
        {
            (_entries[place], _judgedAt[place]) = (_entries[place] with { Verdict = given }, at);
        }
    }

    private void Amend(int log, int number, Func<Entry, Entry> change)
    {
        if (_places.TryGetValue((log, number), out int place))
        {
            _entries[place] = change(_entries[place]);
        }
    }
}
