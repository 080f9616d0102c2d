using System.Collections.Concurrent;
using EdgeWave.Hub.Storage;
using EdgeWave.Sim.Client;

namespace EdgeWave.Hub.Nights;

/// <summary>Takes the wearable's EEG on the hub's thread, and has it written and labelled on another. No disk, however slow or full, delays an alarm.</summary>
internal sealed class NightRecorder : IDisposable
{
    private const int MostWaitingSeconds = 600;
    private const double PauseSeconds = 30;

    // An events file holds its recording's length, and an event only as far as the recording has got. So it is rewritten more often after one.
    private const int SecondsPerLabelling = 300;
    private const int SecondsPerLabellingAfterEvent = 10;

    private readonly ConcurrentQueue<SignalSecond> _waiting = [];
    private readonly ConcurrentQueue<string> _dropped = [];
    private readonly SignalStream _stream;
    private readonly NightWriter _writer;
    private readonly Diary _diary;
    private readonly Retry _writing;
    private readonly Func<Action, Task> _write;
    private readonly Action<string> _log;
    private int _eventsLabelled;
    private int _secondsSinceEvent;
    private int _secondsSinceLabelling = SecondsPerLabelling;
    private SignalSecond? _last;
    private bool _hasToldOfRefusal;

    public NightRecorder(CaregiverClient client, Func<double> seconds, NightWriter writer, Diary diary, Retry writing, Func<Action, Task> write, Action<string> log)
    {
        (_writer, _diary, _writing, _write, _log) = (writer, diary, writing, write, log);
        _stream = new SignalStream(client, seconds, Take);
    }

    public string? Problem => _writing.Problem;

    public void Tick()
    {
        _writing.Poll();
        while (_dropped.TryDequeue(out string? name))
        {
            _diary.NoteDropped(name);
            _log($"the disk is nearly full, so {name} was deleted; it held no seizure");
        }

        if (_stream.IsRefused && !_hasToldOfRefusal)
        {
            _hasToldOfRefusal = true;
            _log("the wearable sends no EEG, so none is recorded: its firmware is old, or its board too slow. Alarms go out as ever");
        }

        int events = _diary.EventsWritten;
        bool labels = events != _eventsLabelled || _secondsSinceLabelling >= (_secondsSinceEvent < SecondsPerLabelling ? SecondsPerLabellingAfterEvent : SecondsPerLabelling);
        if ((labels || !_waiting.IsEmpty) && _writing.IsReady(PauseSeconds))
        {
            (_secondsSinceEvent, _secondsSinceLabelling) = (events != _eventsLabelled ? 0 : _secondsSinceEvent, labels ? 0 : _secondsSinceLabelling);
            _writing.Start(_ => Write(labels), double.PositiveInfinity, () => _eventsLabelled = events);
        }
    }

    public async Task Close()
    {
        await _writing.Running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Write(labels: true).ConfigureAwait(false);
    }

    /// <summary>A write that still hangs keeps its file.</summary>
    public void Dispose()
    {
        if (_writing.Running.IsCompleted)
        {
            _writer.Dispose();
        }
    }

    private void Take(SignalSecond second)
    {
        // After a break a new file may begin, which has no events file yet.
        bool isBreak = _last?.Run != second.Run || _last.Second + 1 != second.Second || _last.MuscleMicrovolts.All(level => level is null);
        (_last, _secondsSinceEvent, _secondsSinceLabelling) = (second, isBreak ? 0 : _secondsSinceEvent + 1, _secondsSinceLabelling + 1);
        _waiting.Enqueue(second);
        if (_waiting.Count > MostWaitingSeconds)
        {
            _waiting.TryDequeue(out _);
        }
    }

    private Task Write(bool labels) => _write(() =>
    {
        try
        {
            while (_waiting.TryDequeue(out SignalSecond? second))
            {
                _writer.Write(second, _dropped.Enqueue);
            }
        }
        finally
        {
            if (labels)
            {
                _writer.Folder.Label();
            }
        }
    });
}
