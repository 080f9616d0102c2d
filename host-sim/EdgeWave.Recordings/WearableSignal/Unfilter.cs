using System.Numerics;
using EdgeWave.Core;

namespace EdgeWave.Recordings.WearableSignal;

/// <summary>The inverse of the wearable's front end, for one channel: it undoes the high-pass and the decimator, and puts the muscle back.</summary>
/// <param name="isForChip">Also undoes the emulated chip's filter.</param>
internal sealed class Unfilter(bool isForChip)
{
    private const int Frames = Sampling.FramesPerSecond;
    private const int Reach = 60;

    // The decimator centres a second's first sample this many frames before its first frame. The chip delays by as many again.
    private const int Lag = 2;

    private const float DriftShare = 1f / 16;

    // Rounding would otherwise add up without end.
    private const float DriftKept = 0.999f;

    // The muscle meter hears this well, and the decimator lets a thousandth of it through.
    private const double ToneHz = 117.5;
    private const int ToneFadeFrames = 10;

    private static readonly double[] DecimatorTaps = [.. new[] { 1, 3, 6, 10, 13, 14, 13, 10, 6, 3, 1 }.Select(tap => tap / 80.0)];
    private static readonly double[] MuscleTaps = [.. new[] { 8, -9, 1, 1, -9, 0, 9, -1, -1, 9, -8 }.Select(tap => tap / 24.0)];
    private static readonly double[] ChipTaps = [-0.01049, 0.15685, 0.70728, 0.15685, -0.01049];
    private static readonly float[] Pulse = MakePulse([1]);
    private static readonly float[] PulseForChip = MakePulse(ChipTaps);

    // Of a mean size of 1 at the meter, over two seconds, in which it has whole periods.
    private static readonly float[] Tone = [.. Enumerable.Range(0, 2 * Frames).Select(frame => (float)(Math.Sin(Math.Tau * ToneHz * frame / Frames) * Math.PI / 2 / Gain(MuscleTaps, ToneHz)))];

    // The second that is about to be given out, the one after it, and what that spills.
    private readonly float[] _sums = new float[3 * Frames];
    private readonly float[] _pulse = isForChip ? PulseForChip : Pulse;
    private readonly double _toneGain = isForChip ? Gain(ChipTaps, ToneHz) : 1;
    private float _drift;
    private float _last;
    private float _toneLevel;
    private int _toneAt;

    /// <summary>Takes a second's samples, null after the last, and gives the frames of the second before it.</summary>
    /// <param name="samples">Microvolts at 50 Hz.</param>
    /// <param name="muscle">That earlier second's level, if known. Below zero the detector left the channel out, and it is made flat.</param>
    /// <param name="frames">Microvolts at 250 Hz.</param>
    public void Push(float[]? samples, float? muscle, Span<float> frames)
    {
        for (int i = 0; i < Sampling.SlowSamplesPerSecond; i++)
        {
            float sample = samples?[i] ?? 0;
            AddPulse(sample + _drift, _sums.AsSpan(Frames + (i * Sampling.Decimation) - (isForChip ? 2 * Lag : Lag) - Reach));
            _drift = (_drift * DriftKept) + (sample * DriftShare);
        }

        _sums.AsSpan(0, Frames).CopyTo(frames);
        _sums.AsSpan(Frames).CopyTo(_sums);
        _sums.AsSpan(2 * Frames).Clear();
        if (muscle < 0)
        {
            frames.Fill(_last);
        }
        else if (muscle is { } level)
        {
            AddMuscle(level, frames);
        }

        _last = frames[^1];
    }

    private static double Gain(double[] taps, double hz) =>
        taps.Select((tap, i) => Complex.FromPolarCoordinates(tap, Math.Tau * hz * i / Frames)).Aggregate(Complex.Add).Magnitude;

    // A raised cosine about 25 Hz, over the decimator's gain. Through the decimator it is then 1 at its own sample, and 0 at every other.
    private static float[] MakePulse(double[] chipTaps)
    {
        const double Nyquist = Sampling.SlowSamplesPerSecond / 2, RollOffHz = 3, StepHz = 0.05;
        (double Hz, double Gain)[] response = [.. Enumerable.Range(0, (int)((Nyquist + RollOffHz) / StepHz)).Select(step => (step + 0.5) * StepHz)
            .Select(hz => (hz, (1 - Math.Sin(Math.PI / 2 * Math.Clamp((hz - Nyquist) / RollOffHz, -1, 1))) / 2 / Gain(DecimatorTaps, hz) / Gain(chipTaps, hz)))];
        float[] pulse = new float[((2 * Reach / Vector<float>.Count) + 1) * Vector<float>.Count];
        for (int frame = -Reach; frame <= Reach; frame++)
        {
            pulse[frame + Reach] = (float)(response.Sum(point => point.Gain * Math.Cos(Math.Tau * point.Hz * frame / Frames)) * StepHz / Nyquist);
        }

        return pulse;
    }

    private void AddPulse(float size, Span<float> sums)
    {
        for (int at = 0; at < _pulse.Length; at += Vector<float>.Count)
        {
            (new Vector<float>(sums[at..]) + (new Vector<float>(_pulse, at) * size)).CopyTo(sums[at..]);
        }
    }

    private void AddMuscle(float level, Span<float> frames)
    {
        (double heard, int looks) = (0, 0);
        for (int first = 0; first + MuscleTaps.Length <= Frames; first += Sampling.Decimation + 1, looks++)
        {
            double output = 0;
            for (int tap = 0; tap < MuscleTaps.Length; tap++)
            {
                output += MuscleTaps[tap] * frames[first + tap];
            }

            heard += Math.Abs(output);
        }

        float lacking = (float)(Math.Sqrt(Math.Max(0, (level * level) - Math.Pow(heard / looks, 2))) / _toneGain);
        for (int frame = 0; frame < Frames; frame++)
        {
            frames[frame] += Tone[_toneAt + frame] * (frame < ToneFadeFrames ? float.Lerp(_toneLevel, lacking, (frame + 1f) / ToneFadeFrames) : lacking);
        }

        (_toneLevel, _toneAt) = (lacking, Frames - _toneAt);
    }
}
