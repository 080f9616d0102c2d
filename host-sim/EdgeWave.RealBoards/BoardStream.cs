using System.Collections.Concurrent;
using System.Diagnostics;
using EdgeWave.Core;
using EdgeWave.Recordings;

namespace EdgeWave.RealBoards;

/// <summary>A board's frames on an unbroken timeline. A thread of its own reads the board, and connects again whenever it is lost.</summary>
internal sealed class BoardStream : IDisposable
{
    // Rides out a disk or a processor that is busy for a minute.
    private const int MostFramesQueued = 60 * Sampling.FramesPerSecond;
    private const int MostFramesTaken = Sampling.FramesPerSecond;
    private const int FramesBetweenLossNotices = 30 * Sampling.FramesPerSecond;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);

    private readonly RealBoard _board;
    private readonly Action<string> _notify;
    private readonly BlockingCollection<Arrival> _arrivals = new(MostFramesQueued);
    private readonly CancellationTokenSource _closing = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Thread _reader;
    private TimeSpan _accountedUntil;
    private long _nextLossNotice;
    private bool _isConnected = true;

    /// <summary>Connects, or refuses with the cause. <paramref name="notify"/> hears of outages and losses, on the thread that takes frames.</summary>
    public BoardStream(RealBoard board, Action<string> notify)
    {
        (_board, _notify) = (board, notify);
        IBoardLink link;
        try
        {
            link = board.Connect();
        }
        catch (IOException error)
        {
            throw new BadInputException($"{board.Name}: {error.Message}", error);
        }

        _accountedUntil = _clock.Elapsed;
        _reader = new Thread(() => KeepReading(link)) { IsBackground = true, Name = board.Name };
        _reader.Start();
    }

    public long ReceivedFrames { get; private set; }

    public long LostFrames { get; private set; }

    /// <summary>Waits briefly, and gives what is new, with null for each lost frame. While the board is away, those come at the pace of the clock.</summary>
    public List<BoardFrame?> Take()
    {
        var frames = new List<BoardFrame?>();
        for (TimeSpan wait = LongestWait; frames.Count < MostFramesTaken && _arrivals.TryTake(out Arrival arrival, wait); wait = TimeSpan.Zero)
        {
            if (arrival.Frame is not { } frame)
            {
                _isConnected = false;
                _notify($"{_board.Name}: {arrival.Failure}; trying to connect again");
                continue;
            }

            if (!_isConnected)
            {
                LoseUntil(arrival.Time, frames);
                _isConnected = true;
                _notify($"{_board.Name}: connected again; {LostFrames} frames lost so far");
            }

            Lose(frame.LostBefore, frames);
            if (frame.LostBefore > 0 && ReceivedFrames >= _nextLossNotice)
            {
                _nextLossNotice = ReceivedFrames + FramesBetweenLossNotices;
                _notify($"{_board.Name}: {LostFrames} frames lost so far");
            }

            frames.Add(frame);
            ReceivedFrames++;
            _accountedUntil = arrival.Time;
        }

        if (!_isConnected && _arrivals.Count == 0)
        {
            LoseUntil(_clock.Elapsed, frames);
        }

        return frames;
    }

    public void Dispose()
    {
        _closing.Cancel();
        _reader.Join();
        _closing.Dispose();
        _arrivals.Dispose();
    }

    private void LoseUntil(TimeSpan time, List<BoardFrame?> frames)
    {
        int count = (int)Math.Max(0, (time - _accountedUntil).TotalSeconds * Sampling.FramesPerSecond);
        _accountedUntil += TimeSpan.FromSeconds(count / (double)Sampling.FramesPerSecond);
        Lose(count, frames);
    }

    private void Lose(int count, List<BoardFrame?> frames)
    {
        frames.AddRange(Enumerable.Repeat<BoardFrame?>(null, count));
        LostFrames += count;
    }

    private void KeepReading(IBoardLink first)
    {
        try
        {
            for (IBoardLink link = first; ; link = Reconnect())
            {
                ReadUntilLost(link);
            }
        }
        catch (OperationCanceledException) when (_closing.IsCancellationRequested)
        {
            // The stream is being disposed.
        }
    }

    private void ReadUntilLost(IBoardLink link)
    {
        using (link)
        {
            try
            {
                while (true)
                {
                    _arrivals.Add(new Arrival(link.Read(), _clock.Elapsed), _closing.Token);
                }
            }
            catch (IOException error)
            {
                _arrivals.Add(new Arrival(null, _clock.Elapsed, error.Message), _closing.Token);
            }
        }
    }

    private IBoardLink Reconnect()
    {
        while (!_closing.Token.WaitHandle.WaitOne(RetryPause))
        {
            try
            {
                return _board.Connect();
            }
            catch (IOException)
            {
                // Still away, which the user has been told.
            }
        }

        throw new OperationCanceledException(_closing.Token);
    }

    /// <summary>A frame, or else why the link failed.</summary>
    private readonly record struct Arrival(BoardFrame? Frame, TimeSpan Time, string? Failure = null);
}
