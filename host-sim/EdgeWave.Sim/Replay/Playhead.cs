using EdgeWave.Sim.Chip;

namespace EdgeWave.Sim.Replay;

/// <summary>Plays a recording onto the chip's inputs. Once started it keeps pace with the clock, whether or not the chip converts.</summary>
/// <remarks>Before the start it holds the first frame, and after the end the last, so neither is a step.</remarks>
internal sealed class Playhead(IEegSource source, double rateHz) : IElectrodes, IDisposable
{
    // By then the device has shown its fault and closed its events, and more of the gap would change nothing.
    private const double GapSecondsPlayed = 300;

    private readonly IEnumerator<EegBlock> _blocks = source.Blocks(rateHz).GetEnumerator();
    private EegBlock _block = new([], 0);
    private long _blockStart;
    private long _gapStart;
    private long _position;
    private long _startFrame = long.MaxValue;

    /// <summary>The time on the board's clock at which the recording begins.</summary>
    public double? StartSeconds { get; private set; }

    /// <summary>How long the recording is known to have no data from here on.</summary>
    public double GapSecondsAhead => _block.IsGap ? (_blockStart + _block.Count - _position - 1) / rateHz : 0;

    /// <summary>The frames of long gaps that the board's clock never saw.</summary>
    public long SkippedFrames { get; private set; }

    public double SkippedSeconds => SkippedFrames / rateHz;

    public int Sample(long frame, Span<float> microvolts)
    {
        _position = Math.Max(0, frame - _startFrame) + SkippedFrames;
        while (_position >= _blockStart + _block.Count && _blocks.MoveNext())
        {
            TakeBlock();
        }

        int index = (int)Math.Min(_position - _blockStart, _block.Count - 1);
        float[][] channels = index < 0 ? [] : _block.Microvolts;
        for (int channel = 0; channel < channels.Length; channel++)
        {
            microvolts[channel] = channels[channel][index];
        }

        return 0;
    }

    public void StartAt(double boardSeconds) => (StartSeconds, _startFrame) = (boardSeconds, (long)(boardSeconds * rateHz));

    /// <summary>Jumps over the rest of a long gap, but not past a time of the recording. Returns the seconds skipped.</summary>
    public double SkipLongGap(double nowSeconds, double untilSeconds)
    {
        long now = (long)(nowSeconds * rateHz);
        if (!_block.IsGap || Math.Min(now - _gapStart, (untilSeconds * rateHz) - now) < GapSecondsPlayed * rateHz)
        {
            return 0;
        }

        while (_block.IsGap && _blockStart + _block.Count < untilSeconds * rateHz && _blocks.MoveNext())
        {
            TakeBlock();
        }

        long skipped = Math.Max(0, _blockStart - now);
        (SkippedFrames, _position) = (SkippedFrames + skipped, _position + skipped);
        return skipped / rateHz;
    }

    public void Dispose() => _blocks.Dispose();

    private void TakeBlock()
    {
        _blockStart += _block.Count;
        _gapStart = _block.IsGap ? _gapStart : _blockStart;
        _block = _blocks.Current;
    }
}
