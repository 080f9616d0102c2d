using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.Detector;

/// <summary>A recording in memory, as it is or altered: microvolts by channel and frame, at the chip's rate.</summary>
internal sealed record Take(Montage Montage, float[][] Microvolts, IReadOnlyList<Seizure> Seizures)
{
    public double Seconds => (double)Microvolts[0].Length / Sampling.FramesPerSecond;

    /// <summary>How long it runs before its first seizure.</summary>
    public double BackgroundSeconds => Seizures.Count > 0 ? Math.Max(0, Seizures[0].Onset - 2) : Seconds;

    /// <summary>The electrodes that have a known place.</summary>
    public int[] Sites => [.. Enumerable.Range(0, Montage.Count).SelectMany(c => new[] { Montage.Positive(c), Montage.Negative(c) }).Except([Electrodes.None])];

    /// <summary>The median over seconds of the mean step in 40 ms, which weighs EEG's rhythms above both drift and muscle.</summary>
    public static double LevelOf(ReadOnlySpan<float> samples)
    {
        const int Lag = 10, Second = Sampling.FramesPerSecond;
        double[] levels = new double[Math.Max(0, samples.Length - Lag) / Second];
        for (int i = 0; i < levels.Length * Second; i++)
        {
            levels[i / Second] += Math.Abs(samples[i + Lag] - samples[i]) / Second;
        }

        return 1e-3 + (levels.Length == 0 ? 0 : levels.Median());
    }

    /// <summary>The level of the middle channel's background.</summary>
    public double Level() => Microvolts.Select(samples => LevelOf(samples.AsSpan(0, FrameAt(BackgroundSeconds)))).Median();

    /// <summary>A copy of a stretch, with the seizures that begin in it.</summary>
    public Take Between(double from, double to) => new(
        Montage,
        [.. Microvolts.Select(samples => samples[FrameAt(from)..FrameAt(to)])],
        [.. Seizures.Where(seizure => seizure.Onset >= from && seizure.Onset < to).Select(seizure => seizure with { Onset = seizure.Onset - from })]);

    public Take Copy() => Between(0, Seconds);

    public Take Only(params int[] channels) => new(
        new Montage([.. channels.Select(Montage.Positive)], [.. channels.Select(Montage.Negative)]), [.. channels.Select(channel => Microvolts[channel])], Seizures);

    /// <summary>A copy played <paramref name="factor"/> times as slowly and <paramref name="gain"/> times as large.</summary>
    public Take Stretched(double factor, double gain) => new(
        Montage,
        [.. Microvolts.Select(samples => Stretch(samples, factor, (float)gain))],
        [.. Seizures.Select(seizure => seizure with { Onset = seizure.Onset * factor, Duration = seizure.Duration * factor })]);

    /// <summary>Adds a signal to one channel, less its mean and with soft edges.</summary>
    public void Add(int channel, double atSeconds, ReadOnlySpan<float> signal, double gain, double fadeSeconds = 1)
    {
        Span<float> samples = Microvolts[channel].AsSpan(FrameAt(atSeconds));
        double mean = 0, fade = fadeSeconds * Sampling.FramesPerSecond;
        foreach (float sample in signal)
        {
            mean += sample / signal.Length;
        }

        for (int i = 0; i < Math.Min(samples.Length, signal.Length); i++)
        {
            samples[i] += (float)(gain * (signal[i] - mean) * Math.Min(1, Math.Min(i, signal.Length - i) / fade));
        }
    }

    /// <summary>Adds a signal to one electrode, and so to each channel that it belongs to.</summary>
    public void AddAt(int electrode, double atSeconds, ReadOnlySpan<float> signal, double gain, double fadeSeconds = 1)
    {
        for (int channel = 0; channel < Montage.Count; channel++)
        {
            if (Montage.Positive(channel) == electrode || Montage.Negative(channel) == electrode)
            {
                Add(channel, atSeconds, signal, Montage.Positive(channel) == electrode ? gain : -gain, fadeSeconds);
            }
        }
    }

    public ReadOnlySpan<float> Samples(int channel, double from, double to) => Microvolts[channel].AsSpan(FrameAt(from)..FrameAt(to));

    public int FrameAt(double seconds) => (int)Math.Clamp(seconds * Sampling.FramesPerSecond, 0, Microvolts[0].Length);

    private static float[] Stretch(float[] samples, double factor, float gain)
    {
        var resampler = new Resampler(Sampling.FramesPerSecond, Sampling.FramesPerSecond * factor);
        resampler.Push(samples);
        resampler.Finish();
        float[] stretched = new float[resampler.Available];
        resampler.Pull(stretched);
        return Array.ConvertAll(stretched, sample => sample * gain);
    }
}
