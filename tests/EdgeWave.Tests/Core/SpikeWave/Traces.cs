using EdgeWave.Core;

namespace EdgeWave.Tests.Core.SpikeWave;

/// <summary>Cuts and mixes channels of microvolts at 250 Hz.</summary>
internal static class Traces
{
    public const int Rate = Sampling.FramesPerSecond;

    public static float[] Of(double seconds, Func<double, double> microvoltsAt) =>
        [.. Enumerable.Range(0, (int)(seconds * Rate)).Select(frame => (float)microvoltsAt((double)frame / Rate))];

    /// <summary>Synthetic background: about 12 µV of noise that falls with frequency.</summary>
    public static float[][] Noise(int channels, double seconds, int seed = 1)
    {
        var chance = new Random(seed);
        double level = 0;
        return [.. Enumerable.Range(0, channels).Select(_ => Of(seconds, _ => level = (0.97 * level) + (10 * (chance.NextDouble() - 0.5))))];
    }

    public static float[][] Cut(this float[][] channels, int fromSecond, int seconds) =>
        [.. channels.Select(channel => channel[(fromSecond * Rate)..((fromSecond + seconds) * Rate)])];

    /// <summary>Adds one pattern to the channels whose bits are set.</summary>
    public static float[][] With(this float[][] channels, float[] pattern, double atSeconds, int onChannels = -1) =>
        channels.With([.. channels.Select((_, channel) => (onChannels & (1 << channel)) != 0 ? pattern : [])], atSeconds);

    public static float[][] With(this float[][] channels, float[][] patterns, double atSeconds, double gain = 1)
    {
        int start = (int)(atSeconds * Rate);
        return
        [
            .. channels.Zip(patterns, (channel, pattern) => channel
                .Select((value, frame) => frame >= start && frame - start < pattern.Length ? value + (float)(gain * pattern[frame - start]) : value).ToArray()),
        ];
    }
}
