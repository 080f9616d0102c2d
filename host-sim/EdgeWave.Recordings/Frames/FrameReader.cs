using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EdgeWave.Recordings.Channels;

namespace EdgeWave.Recordings.Frames;

/// <summary>One pass through a recording: resamples the signals that the channels need, bridges gaps, and sums the channels.</summary>
internal sealed class FrameReader
{
    private readonly Recording _recording;
    private readonly IReadOnlyList<MappedChannel> _channels;
    private readonly double _rateHz;
    private readonly long _frameCount;
    private readonly int[] _signals;
    private readonly Resampler[] _resamplers;
    private readonly FrameBlock _resampled;
    private readonly FrameBlock _block;
    private readonly Queue<(long First, long End)> _gaps = new();
    private readonly double _settlingSeconds;
    private long _nextFrame;

    public FrameReader(Recording recording, IReadOnlyList<MappedChannel> channels, double rateHz)
    {
        _recording = recording;
        _channels = channels;
        _rateHz = rateHz;
        _frameCount = FrameAt(recording.DurationSeconds, rateHz);
        _signals = [.. channels.SelectMany(channel => channel.Terms).Select(term => term.Signal).Distinct()];
        Dictionary<double, ResamplingKernel> kernels = _signals.Select(RateOf).Distinct().ToDictionary(fromHz => fromHz, fromHz => new ResamplingKernel(fromHz, rateHz));
        _resamplers = [.. _signals.Select(signal => new Resampler(kernels[RateOf(signal)]))];
        _settlingSeconds = 1 + kernels.Select(kernel => 2 * kernel.Value.Taps / kernel.Key).DefaultIfEmpty().Max();
        _resampled = new FrameBlock(_signals.Length);
        _block = new FrameBlock(channels.Count);
    }

    public static long FrameAt(double seconds, double rateHz) => (long)Math.Round(seconds * rateHz);

    public IEnumerable<FrameBlock> Blocks()
    {
        foreach (SignalBlock stored in _recording.Read(_signals))
        {
            if (stored.GapSeconds > 0)
            {
                double gapStart = stored.StartSeconds - stored.GapSeconds;
                _gaps.Enqueue((FrameAt(gapStart, _rateHz), FrameAt(stored.StartSeconds, _rateHz)));

                // A second at a time, so that a gap of hours takes no more memory than a short one.
                for (double until = gapStart; until < stored.StartSeconds;)
                {
                    until = Math.Min(until + 1, stored.StartSeconds);
                    HoldUntil(until);
                    while (FillBlock())
                    {
                        yield return _block;
                    }

                    long still = FrameAt(stored.StartSeconds - until - _settlingSeconds, _rateHz);
                    if (until - gapStart > _settlingSeconds && still > FrameBlock.MaxCount)
                    {
                        until += still / _rateHz;
                        foreach (FrameBlock block in Repeat(still))
                        {
                            yield return block;
                        }
                    }
                }
            }

            for (int i = 0; i < _signals.Length; i++)
            {
                _resamplers[i].Push(stored[i]);
            }

            while (FillBlock())
            {
                yield return _block;
            }
        }

        HoldUntil(_recording.DurationSeconds);
        Array.ForEach(_resamplers, resampler => resampler.Finish());
        while (FillBlock())
        {
            yield return _block;
        }
    }

    private double RateOf(int signal) => _recording.Signals[signal].RateHz;

    private void HoldUntil(double seconds)
    {
        for (int i = 0; i < _signals.Length; i++)
        {
            _resamplers[i].Hold((int)Math.Max(0, FrameAt(seconds, RateOf(_signals[i])) - _resamplers[i].Pushed));
        }
    }

    /// <summary>The middle of a long gap, where every frame is the same and none needs resampling.</summary>
    private IEnumerable<FrameBlock> Repeat(long frames)
    {
        Array.ForEach(_resamplers, resampler => resampler.SkipHeld(frames));
        (int last, _block.Count) = (_block.Count - 1, FrameBlock.MaxCount);
        for (int channel = 0; channel < _channels.Count; channel++)
        {
            _block.Writable(channel).Fill(_block.Channel(channel)[last]);
        }

        for (long end = _nextFrame + frames; _nextFrame < end; _nextFrame += _block.Count)
        {
            (_block.FirstFrame, _block.Count) = (_nextFrame, (int)Math.Min(FrameBlock.MaxCount, end - _nextFrame));
            yield return _block;
        }
    }

    private bool FillBlock()
    {
        while (_gaps.TryPeek(out (long First, long End) passed) && passed.End <= _nextFrame)
        {
            _gaps.Dequeue();
        }

        (long gapFirst, long gapEnd) = _gaps.Count > 0 ? _gaps.Peek() : (_frameCount, _frameCount);
        bool isGap = gapFirst <= _nextFrame;
        long count = Math.Min(FrameBlock.MaxCount, Math.Min(_frameCount, isGap ? gapEnd : gapFirst) - _nextFrame);
        foreach (Resampler resampler in _resamplers)
        {
            count = Math.Min(count, resampler.Available);
        }

        if (count <= 0)
        {
            return false;
        }

        (_block.FirstFrame, _block.Count, _block.IsGap, _resampled.Count) = (_nextFrame, (int)count, isGap, (int)count);
        _nextFrame += count;
        for (int i = 0; i < _signals.Length; i++)
        {
            _resamplers[i].Pull(_resampled.Writable(i));
        }

        for (int channel = 0; channel < _channels.Count; channel++)
        {
            Sum(_channels[channel].Terms, _block.Writable(channel));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(IReadOnlyList<Term> terms, Span<float> sums)
    {
        sums.Clear();
        for (int term = 0; term < terms.Count; term++)
        {
            ReadOnlySpan<float> samples = _resampled.Channel(Array.IndexOf(_signals, terms[term].Signal));
            float sign = terms[term].Sign;
            Span<Vector<float>> sumVectors = MemoryMarshal.Cast<float, Vector<float>>(sums);
            ReadOnlySpan<Vector<float>> sampleVectors = MemoryMarshal.Cast<float, Vector<float>>(samples);
            for (int i = 0; i < sumVectors.Length; i++)
            {
                sumVectors[i] += sign * sampleVectors[i];
            }

            for (int i = sumVectors.Length * Vector<float>.Count; i < sums.Length; i++)
            {
                sums[i] += sign * samples[i];
            }
        }
    }
}
