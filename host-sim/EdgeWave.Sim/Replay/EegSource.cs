using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Sim.Replay;

/// <summary>Makes files and arrays playable.</summary>
public static class EegSource
{
    public static IEegSource Of(FrameSource frames) => new FromFile(frames);

    /// <summary>Takes [channel][frame] at 250 Hz.</summary>
    public static IEegSource Of(Montage montage, float[][] microvolts) => new FromMemory(montage, microvolts);

    /// <summary>The detector's settings for a recording's montage, wiring, mains and bandwidth.</summary>
    public static DetectorSettings SettingsFor(this FrameSource frames, Profile profile) =>
        new(profile, frames.Montage) { Wiring = frames.Recording.Options.Wiring, MainsHz = frames.MainsHz, BandwidthHz = frames.BandwidthHz };

    private sealed class FromFile(FrameSource frames) : IEegSource
    {
        public Montage Montage => frames.Montage;

        public double DurationSeconds => frames.DurationSeconds;

        public IEnumerable<EegBlock> Blocks(double rateHz)
        {
            float[][] microvolts = [.. frames.Labels.Select(_ => new float[FrameBlock.MaxCount])];
            foreach (FrameBlock block in frames.Blocks(rateHz, isForChip: true))
            {
                for (int channel = 0; channel < microvolts.Length; channel++)
                {
                    block.Channel(channel).CopyTo(microvolts[channel]);
                }

                yield return new EegBlock(microvolts, block.Count, block.IsGap);
            }
        }
    }

    private sealed class FromMemory(Montage montage, float[][] microvolts) : IEegSource
    {
        public Montage Montage => montage;

        public double DurationSeconds => (double)microvolts[0].Length / Sampling.FramesPerSecond;

        public IEnumerable<EegBlock> Blocks(double rateHz)
        {
            float[][] channels = rateHz == Sampling.FramesPerSecond ? microvolts : [.. microvolts.Select(samples => Resample(samples, rateHz))];
            yield return new EegBlock(channels, channels[0].Length);
        }

        private float[] Resample(float[] samples, double rateHz)
        {
            var resampler = new Resampler(Sampling.FramesPerSecond, rateHz);
            resampler.Push(samples);
            resampler.Finish();
            float[] resampled = new float[(int)Math.Ceiling(DurationSeconds * rateHz)];
            return resampled[..resampler.Pull(resampled)];
        }
    }
}
