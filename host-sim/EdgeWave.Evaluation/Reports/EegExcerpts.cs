using EdgeWave.Core;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>A page of EEG as [channel][frame] in microvolts. Where the recording has no data, a sample is not a number.</summary>
internal sealed record EegExcerpt(double StartSeconds, float[][] Microvolts)
{
    public const int Seconds = 10;
}

/// <summary>Cuts pages out of a recording in one pass, and filters them as a clinical reader does: 1 to 70 Hz, without mains.</summary>
internal static class EegExcerpts
{
    public const int LowHz = 1;
    public const int HighHz = 70;

    private const int Rate = Sampling.FramesPerSecond;
    private const int SettlingFrames = 2 * Rate;
    private const int Frames = SettlingFrames + (EegExcerpt.Seconds * Rate);
    private const double NotchQuality = 8;

    public static EegExcerpt[] Read(IEegSource source, IReadOnlyList<double> startSeconds, int mainsHz)
    {
        long[] firstFrames = [.. startSeconds.Select(start => (long)Math.Round(start * Rate) - SettlingFrames)];
        float[][][] pages = [.. firstFrames.Select(_ => BlankPage(source.Montage.Count))];
        long blockStart = 0, end = firstFrames.DefaultIfEmpty(-Frames).Max() + Frames;
        foreach (EegBlock block in source.Blocks(Rate).TakeWhile(_ => blockStart < end))
        {
            for (int page = 0; page < pages.Length && !block.IsGap; page++)
            {
                CopyOverlap(block, blockStart - firstFrames[page], pages[page]);
            }

            blockStart += block.Count;
        }

        return [.. pages.Select((page, index) => new EegExcerpt(startSeconds[index], [.. page.Select(samples => Filter(samples, mainsHz)[SettlingFrames..])]))];
    }

    private static float[][] BlankPage(int channelCount) =>
        [.. Enumerable.Range(0, channelCount).Select(_ => Enumerable.Repeat(float.NaN, Frames).ToArray())];

    private static void CopyOverlap(EegBlock block, long placeInPage, float[][] page)
    {
        long from = Math.Max(0, placeInPage), count = Math.Min(Frames, placeInPage + block.Count) - from;
        for (int channel = 0; channel < page.Length && count > 0; channel++)
        {
            Array.Copy(block.Microvolts[channel], from - placeInPage, page[channel], from, count);
        }
    }

    private static float[] Filter(float[] samples, int mainsHz)
    {
        Func<double, double> notch = Biquad(mainsHz, NotchQuality, cosine => (1, -2 * cosine));
        Func<double, double> lowPass = Biquad(HighHz, Math.Sqrt(0.5), cosine => ((1 - cosine) / 2, 1 - cosine));
        double decay = Math.Exp(-Math.Tau * LowHz / Rate), previous = double.NaN, withoutDrift = 0;
        return [.. samples.Select(sample =>
        {
            // Neither the first sample's offset nor a jump across a gap is a step in the EEG.
            double step = sample - previous;
            previous = sample;
            withoutDrift = (decay * withoutDrift) + (double.IsNaN(step) ? 0 : step * (1 + decay) / 2);
            return float.IsNaN(sample) ? sample : (float)lowPass(notch(withoutDrift));
        })];
    }

    /// <summary>A second-order section whose numerator is outer, middle, outer, given the cosine of its corner.</summary>
    private static Func<double, double> Biquad(double hertz, double quality, Func<double, (double Outer, double Middle)> numerator)
    {
        (double sine, double cosine) = Math.SinCos(Math.Tau * hertz / Rate);
        (double outer, double middle) = numerator(cosine);
        double damping = sine / (2 * quality), first = 0, second = 0;
        return input =>
        {
            double output = ((outer * input) + first) / (1 + damping);
            (first, second) = ((middle * input) + (2 * cosine * output) + second, (outer * input) - ((1 - damping) * output));
            return output;
        };
    }
}
