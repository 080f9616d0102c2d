using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Channels;
using EdgeWave.Sim;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Chip;

namespace EdgeWave.RealBoards;

/// <summary>Plays a real board's samples into an emulated chip, so that the device's own code decides, as it does in a replay.</summary>
/// <remarks>Virtual time is the count of frames, and so follows the board's clock. Lost frames and outages reach the device as what they are.</remarks>
public sealed class LiveBoard : IElectrodes, IDisposable
{
    private const long FrameNanoseconds = VirtualClock.NanosecondsPerSecond / Sampling.FramesPerSecond;

    // The device may sleep a little past the time it is run to, and must find samples there.
    private const int FramesHeldBack = 3;

    // A longer loss is played as a chip that has stopped, so that the device runs on and can say so.
    private const int LongestDropFrames = 25;

    private readonly VirtualClock _clock = new();
    private readonly InputMontage _inputs;
    private readonly BoardStream _stream;
    private readonly InputChoice _choice;
    private readonly Queue<BoardFrame?> _unsampled = new();
    private readonly Queue<bool> _unplayedAreLost = new();
    private long _sampled;
    private long _played;
    private int _lostInARow;
    private int _leadOffChannels;

    /// <summary>Connects, or refuses with the cause, and takes two seconds to see which inputs are live. <paramref name="notify"/> hears of dead ones, outages and losses.</summary>
    public LiveBoard(RealBoard board, IReadOnlyList<byte[]> models, Action<string> notify)
    {
        _stream = new BoardStream(board, notify);
        _choice = new InputChoice(board, notify);

        // Lost frames also come while a board is away, so the wait ends.
        while (_unsampled.Count(frame => frame is not null) < InputWatch.WindowFrames && _unsampled.Count < 2 * InputWatch.WindowFrames)
        {
            _stream.Take().ForEach(Enqueue);
        }

        _inputs = board.Inputs = _choice.Choose(_unsampled.OfType<BoardFrame>(), models);

        // The real chip has already added its noise and offset.
        var chip = new Ads1299Emulator(_clock, this, new ChipOptions { IsIdeal = true });

        // The seed draws the log's identity, by which the caregiver's page tells this run's events from the last one's.
        Board = new VirtualBoard(_clock, chip, new BoardOptions { Detector = SettingsFor(board), Models = models, Seed = Random.Shared.Next() });
    }

    public VirtualBoard Board { get; }

    public long ReceivedFrames => _stream.ReceivedFrames;

    public long LostFrames => _stream.LostFrames;

    public static DetectorSettings SettingsFor(RealBoard board) => new(Profile.Wearable, board.Inputs.Montage);

    /// <summary>Waits up to 50 ms for samples, and runs the virtual board through them.</summary>
    public void Advance()
    {
        _stream.Take().ForEach(Enqueue);
        while (_unplayedAreLost.Count > FramesHeldBack)
        {
            _lostInARow = _unplayedAreLost.Dequeue() ? Math.Min(_lostInARow, LongestDropFrames) + 1 : 0;
            long end = ++_played * FrameNanoseconds;
            Board.Chip.IsStalled = _lostInARow > LongestDropFrames;
            if (_lostInARow is > 0 and <= LongestDropFrames)
            {
                _clock.AdvanceTo(end);
            }
            else
            {
                Board.RunUntil((double)end / VirtualClock.NanosecondsPerSecond);
            }

            // A stalled chip samples nothing, and what it misses must not pile up.
            while (_sampled < _played - LongestDropFrames - 1 && _unsampled.TryDequeue(out _))
            {
                _sampled++;
            }
        }
    }

    public void Dispose() => _stream.Dispose();

    int IElectrodes.Sample(long frame, Span<float> microvolts)
    {
        for (; _sampled <= frame && _unsampled.TryDequeue(out BoardFrame? next); _sampled++)
        {
            if (next is { } received)
            {
                _choice.Watch(received);
                _leadOffChannels = _inputs.Apply(received.Microvolts, received.LeadOffInputs | RailedInputs(received.Microvolts), microvolts);
            }
        }

        return _leadOffChannels;
    }

    private void Enqueue(BoardFrame? frame)
    {
        _unsampled.Enqueue(frame);
        _unplayedAreLost.Enqueue(frame is null);
    }

    // A Cyton reports no lead-off, but a loose input drifts to a rail, where it would hide inside a difference of two.
    private static int RailedInputs(float[] microvolts) => microvolts.Index().Sum(input => Ads1299Range.IsAtRail(input.Item) ? 1 << input.Index : 0);
}
