using EdgeWave.Core;
using EdgeWave.Core.Conditioning;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Training.SpikeWave;

/// <summary>Plays microvolts into a front end, and pauses each time that its window has moved.</summary>
internal static class FrontEndPlayer
{
    /// <summary>Yields the front end's clock. A gap in the recording counts as all leads off.</summary>
    public static IEnumerable<int> Play(this FrontEnd frontEnd, FrameSource source) =>
        source.Blocks().SelectMany(block => frontEnd.Play(block.Count, (channel, frame) => block.Channel(channel)[frame], block.IsGap ? -1 : 0));

    public static IEnumerable<int> Play(this FrontEnd frontEnd, float[][] microvolts) =>
        frontEnd.Play(microvolts[0].Length, (channel, frame) => microvolts[channel][frame], 0);

    private static IEnumerable<int> Play(this FrontEnd frontEnd, int frames, Func<int, int, float> microvolts, int leadOffChannels)
    {
        int[] counts = new int[frontEnd.Window.Channels.Length];
        for (int frame = 0; frame < frames; frame++)
        {
            for (int channel = 0; channel < counts.Length; channel++)
            {
                double exact = microvolts(channel, frame) * (Sampling.CountsPerMillivolt / 1000.0);
                counts[channel] = (int)Math.Clamp(Math.Round(exact), -Sampling.FullScaleCounts, Sampling.FullScaleCounts);
            }

            int before = frontEnd.Seconds;
            frontEnd.Push(counts, leadOffChannels);
            if (frontEnd.Seconds != before)
            {
                yield return frontEnd.Seconds;
            }
        }
    }
}
