using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Training.Detector;

/// <summary>A recording in memory, as it is or altered: microvolts by channel and frame, at the chip's rate.</summary>
internal sealed record Take(Montage Montage, float[][] Microvolts, IReadOnlyList<Seizure> Seizures)
{
    public double Seconds => (double)Microvolts[0].Length / Sampling.FramesPerSecond;

    /// <summary>A copy of a stretch, with the seizures that begin in it.</summary>
    public Take Between(double from, double to) => new(
        Montage,
        [.. Microvolts.Select(samples => samples[FrameAt(from)..FrameAt(to)])],
        [.. Seizures.Where(seizure => seizure.Onset >= from && seizure.Onset < to).Select(seizure => seizure with { Onset = seizure.Onset - from })]);

    public Take Only(int[] channels) => new(
        new Montage([.. channels.Select(Montage.Positive)], [.. channels.Select(Montage.Negative)]), [.. channels.Select(channel => Microvolts[channel])], Seizures);

    /// <summary>The same EEG played <paramref name="factor"/> times as slowly and <paramref name="gain"/> times as large.</summary>
    public Take Stretched(double factor, double gain) => new(
        Montage,
        [.. Microvolts.Select(samples => Stretch(samples, factor, (float)gain))],
        [.. Seizures.Select(seizure => seizure with { Onset = seizure.Onset * factor, Duration = seizure.Duration * factor })]);

    public int FrameAt(double seconds) => Math.Clamp((int)(seconds * Sampling.FramesPerSecond), 0, Microvolts[0].Length);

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
