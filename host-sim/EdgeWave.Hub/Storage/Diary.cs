using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Hub.Watching;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Hub.Storage;

/// <summary>The wearable's events and the hub's own, in a file that is only ever appended to.</summary>
/// <remarks>An event that a power cut takes from it is still on the wearable, and is fetched again.</remarks>
internal sealed class Diary : IEventStore
{
    public const int RecentAlarms = 16;

    private const int MaxWaitingLines = 2000;
    private const double PauseSeconds = 30;

    private readonly string? _path;
    private readonly bool _isSimulated;
    private readonly TimeProvider _clock;
    private readonly Func<Action, Task> _write;
    private readonly Retry _writing;
    private readonly Dictionary<int, int> _lastOfLog = [];
    private readonly Dictionary<int, string?> _uploads = [];
    private readonly List<DiaryLine> _waiting = [];
    private (WatchState, FaultCause)? _noted;

    public Diary(string? path, bool isSimulated, TimeProvider clock, Func<Action, Task> write)
    {
        (_path, _isSimulated, _clock, _write, _writing) = (path, isSimulated, clock, write, new Retry(clock));
        foreach (DiaryLine line in DiaryLine.ReadAll(path).Where(line => line.Simulated == isSimulated))
        {
            Remember(line);
        }

        Append(Line("started"));
    }

    public string? Problem => _writing.Problem;

    /// <summary>The latest, oldest first.</summary>
    public IReadOnlyList<PastAlarm> Alarms { get; private set; } = [];

    /// <summary>How many of the wearable's events have reached the disk since the start.</summary>
    public int EventsWritten { get; private set; }

    /// <summary>The model file that a wearable was last sent.</summary>
    public string? UploadTo(int logId) => _uploads.GetValueOrDefault(logId);

    public int LastOf(int logId) => _lastOfLog.GetValueOrDefault(logId);

    public void Add(int logId, LogEvent entry) => Append(Line(DiaryLine.EventType) with { Log = logId, Event = DiaryEvent.Of(entry) });

    public void Rewind(int logId) => Append(Line(DiaryLine.RewindType) with { Log = logId });

    public void NoteState(WatchState state, FaultCause cause)
    {
        // Warnings come and go all night, and mean nothing afterwards.
        state = state == WatchState.Warning ? WatchState.Ok : state;
        if (_noted != (state, cause))
        {
            _noted = (state, cause);
            Append(Line("state") with { State = DeviceNames.Of(state), Cause = cause == FaultCause.None ? null : DeviceNames.Of(cause) });
        }
    }

    public void NoteAnswer(Call call, string route) =>
        Append(Line("answer") with { Call = DeviceNames.Of(call.Kind), Log = call.Alarm?.Log, Alarm = call.Alarm?.Number, Route = route });

    public void NoteUpload(int logId, string file, string result) => Append(Line(DiaryLine.UploadType) with { Log = logId, File = file, Result = result });

    public void NoteDropped(string file) => Append(Line("dropped") with { File = file });

    public void Tick()
    {
        _writing.Poll();
        if (_waiting.Count > 0 && _writing.IsReady(PauseSeconds))
        {
            int count = _waiting.Count;
            _writing.Start(_ => WriteWaiting(), double.PositiveInfinity, () =>
            {
                EventsWritten += _waiting.Take(count).Count(line => line.Event is not null);
                _waiting.RemoveRange(0, count);
            });
        }
    }

    public async Task Close()
    {
        await _writing.Running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _writing.Poll();
        Append(Line("stopped"));
        await (_waiting.Count > 0 ? WriteWaiting() : Task.CompletedTask).ConfigureAwait(false);
    }

    private Task WriteWaiting()
    {
        DiaryLine[] lines = [.. _waiting];
        return _write(() => DiaryLine.Append(_path!, lines));
    }

    private DiaryLine Line(string type) =>
        new(DiaryLine.CurrentVersion, DateTimeOffset.FromUnixTimeSeconds(_clock.GetUtcNow().ToUnixTimeSeconds()), type) { Simulated = _isSimulated };

    // With a disk that stays full, an event that finds no room is left for the wearable to send again.
    private void Append(DiaryLine line)
    {
        if (_waiting.Count < MaxWaitingLines)
        {
            Remember(line);
            if (_path is not null)
            {
                _waiting.Add(line);
            }
        }
    }

    // Only an unbroken run counts, so that what follows a damaged line is fetched again.
    private void Remember(DiaryLine line)
    {
        if (line is { Type: DiaryLine.RewindType, Log: { } rewound })
        {
            _lastOfLog.Remove(rewound);
        }
        else if (line is { Type: DiaryLine.UploadType, Log: { } wearable })
        {
            _uploads[wearable] = line.File;
        }
        else if (line is { Type: DiaryLine.EventType, Log: { } log, Event: { } entry } && entry.Number == LastOf(log) + 1)
        {
            _lastOfLog[log] = entry.Is(EventKind.Gap) ? entry.Value : entry.Number;
            if (entry.Is(EventKind.Alarm))
            {
                var id = new AlarmId(log, entry.Number);
                Alarms = [.. Alarms.Where(alarm => alarm.Id != id).TakeLast(RecentAlarms - 1), new PastAlarm(id, entry.Date)];
            }
        }
    }
}
