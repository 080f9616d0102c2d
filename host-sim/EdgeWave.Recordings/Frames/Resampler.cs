using System.Runtime.CompilerServices;

namespace EdgeWave.Recordings.Frames;

/// <summary>Changes the rate of one signal as it streams by, with no delay: output n is the signal at n / toHz seconds.</summary>
/// <remarks>The signal is taken to hold its first value before it starts and its last after it ends, so an offset causes no transient.</remarks>
public sealed class Resampler
{
    private readonly ResamplingKernel _kernel;

    // Inputs less the first of them, which keeps a float's precision for the EEG on top of a large offset.
    private float[] _inputs;
    private float _firstValue;
    private int _start;
    private int _end;
    private long _offset;
    private long _pulled;
    private bool _isFinished;

    public Resampler(double fromHz, double toHz)
        : this(new ResamplingKernel(fromHz, toHz))
    {
    }

    internal Resampler(ResamplingKernel kernel)
    {
        _kernel = kernel;
        _inputs = new float[4 * kernel.Taps];
        _end = kernel.Lead;
    }

    /// <summary>How many outputs can be pulled now.</summary>
    public int Available
    {
        get
        {
            long usable = _isFinished ? Pushed : Math.Max(0, Pushed - (_kernel.Taps - _kernel.Lead - 1));
            return (int)(((((Int128)usable * _kernel.Outputs) + _kernel.Inputs - 1) / _kernel.Inputs) - _pulled);
        }
    }

    internal long Pushed { get; private set; }

    internal float LastValue { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(ReadOnlySpan<float> samples)
    {
        if (samples.IsEmpty)
        {
            return;
        }

        _firstValue = Pushed == 0 && _kernel.Taps > 1 ? samples[0] : _firstValue;
        Span<float> room = Append(samples.Length);
        for (int i = 0; i < samples.Length; i++)
        {
            room[i] = samples[i] - _firstValue;
        }

        LastValue = samples[^1];
        Pushed += samples.Length;
    }

    /// <summary>Ends the signal, which makes its last outputs available.</summary>
    public void Finish()
    {
        Append(_kernel.Taps).Fill(LastValue - _firstValue);
        _isFinished = true;
    }

    /// <summary>Fills as much of <paramref name="outputs"/> as it can, and returns how much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Pull(Span<float> outputs)
    {
        int count = Math.Min(outputs.Length, Available);
        ResamplingKernel kernel = _kernel;
        (long wholeStep, long partStep) = Math.DivRem(kernel.Inputs, kernel.Outputs);
        (int start, long offset) = (_start, _offset);
        for (int i = 0; i < count; i++)
        {
            outputs[i] = _firstValue + kernel.Apply(_inputs.AsSpan(start), offset);
            start += (int)wholeStep;
            offset += partStep;
            if (offset >= kernel.Outputs)
            {
                offset -= kernel.Outputs;
                start++;
            }
        }

        (_start, _offset) = (start, offset);
        _pulled += count;
        return count;
    }

    /// <summary>Pushes the last value again, to bridge a gap.</summary>
    internal void Hold(int count)
    {
        Append(count).Fill(LastValue - _firstValue);
        Pushed += count;
    }

    /// <summary>Passes over outputs without working them out, once the held value fills the kernel.</summary>
    internal void SkipHeld(long outputs)
    {
        (Int128 inputs, Int128 offset) = Int128.DivRem(_offset + ((Int128)outputs * _kernel.Inputs), _kernel.Outputs);
        (Pushed, _offset, _pulled) = (Pushed + (long)inputs, (long)offset, _pulled + outputs);
    }

    private Span<float> Append(int count)
    {
        if (_end + count > _inputs.Length)
        {
            int kept = _end - _start;
            float[] target = kept + count > _inputs.Length ? new float[2 * (kept + count)] : _inputs;
            Array.Copy(_inputs, _start, target, 0, kept);
            (_inputs, _start, _end) = (target, 0, kept);
        }

        _end += count;
        return _inputs.AsSpan(_end - count, count);
    }
}
