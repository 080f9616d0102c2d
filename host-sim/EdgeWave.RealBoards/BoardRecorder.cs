using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Edf;

namespace EdgeWave.RealBoards;

/// <summary>How much was recorded, lost frames included, and how many frames those were.</summary>
public sealed record RecordedSession(double DurationSeconds, long LostFrames);

/// <summary>Saves a real board's inputs as BDF+.</summary>
public sealed class BoardRecorder : IDisposable
{
    public const int MostSeconds = GrowingBdfFile.MostSeconds;

    private readonly GrowingBdfFile _file;
    private readonly BoardStream _stream;
    private readonly RealBoard _board;
    private readonly Action<string> _notify;
    private InputWatch? _watch = new();

    /// <summary>Checks the path and connects, or refuses with the cause. <paramref name="notify"/> hears of dead inputs and outages.</summary>
    public BoardRecorder(RealBoard board, string path, Action<string> notify)
    {
        (_board, _notify) = (board, notify);
        _file = new GrowingBdfFile(path, board.Electrodes, Sampling.FramesPerSecond, BoardFrame.FullScaleMicrovolts);
        _stream = new BoardStream(board, notify);
    }

    /// <summary>Records for so many seconds, or until told to stop.</summary>
    public RecordedSession Record(int seconds, CancellationToken stop)
    {
        long wanted = (long)seconds * Sampling.FramesPerSecond;
        long written = 0;
        long lost = 0;
        while (written < wanted && !stop.IsCancellationRequested)
        {
            foreach (BoardFrame? frame in _stream.Take().TakeWhile(_ => written < wanted))
            {
                _file.Add(frame?.Microvolts);
                WatchFirstSeconds(frame);
                written++;
                lost += frame is null ? 1 : 0;
            }
        }

        _file.Finish();
        return written > 0
            ? new RecordedSession(written / (double)Sampling.FramesPerSecond, lost)
            : throw new BadInputException("stopped before the first sample, so no file was written");
    }

    public void Dispose()
    {
        _stream.Dispose();
        _file.Dispose();
    }

    private void WatchFirstSeconds(BoardFrame? frame)
    {
        if (frame is { } received && _watch?.Add(received) == true)
        {
            if (_watch.DescribeDead(_board.Electrodes) is { } dead)
            {
                _notify($"{_board.Name}: {dead}; they are recorded as they are");
            }

            _watch = null;
        }
    }
}
