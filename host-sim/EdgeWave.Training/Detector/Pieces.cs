using EdgeWave.Core;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Training.Detector;

/// <summary>Cuts a recording into takes that fit in memory, between its seizures.</summary>
internal static class Pieces
{
    // A seizure keeps this much of the EEG on either side, from which its baseline is learnt and in which it wanes.
    private const double MarginSeconds = 600;

    /// <summary>Each piece is read when it is asked for.</summary>
    public static IEnumerable<Take> Of(FrameSource source, IReadOnlyList<Seizure> seizures, double longestSeconds)
    {
        using IEnumerator<FrameBlock> blocks = source.Blocks().GetEnumerator();
        bool hasBlock = blocks.MoveNext();
        for (long first = 0, end; first < source.FrameCount; first = end)
        {
            double from = (double)first / Sampling.FramesPerSecond;
            end = source.DurationSeconds - from <= longestSeconds ? source.FrameCount : (long)(CutAfter(from, longestSeconds, seizures) * Sampling.FramesPerSecond);
            float[][] microvolts = [.. source.Labels.Select(_ => new float[end - first])];
            while (hasBlock && CopyEndsBlock(blocks.Current, first, microvolts))
            {
                hasBlock = blocks.MoveNext();
            }

            double to = end == source.FrameCount ? double.PositiveInfinity : (double)end / Sampling.FramesPerSecond;
            yield return new Take(
                source.Montage, microvolts, [.. seizures.Where(seizure => (first == 0 || seizure.End > from) && seizure.Onset < to).Select(seizure => seizure with { Onset = seizure.Onset - from })]);
        }
    }

    // Where seizures follow one another for hours, one of them is cut after all.
    private static double CutAfter(double from, double longestSeconds, IReadOnlyList<Seizure> seizures)
    {
        double latest = from + longestSeconds;
        double cut = seizures.Reverse().Aggregate(latest, (at, seizure) => at > seizure.Onset - MarginSeconds && at < seizure.End + MarginSeconds ? seizure.Onset - MarginSeconds : at);
        return cut > from + (longestSeconds / 4) ? cut : latest;
    }

    private static bool CopyEndsBlock(FrameBlock block, long first, float[][] microvolts)
    {
        int skipped = (int)Math.Max(0, first - block.FirstFrame);
        int at = (int)(block.FirstFrame + skipped - first);
        int count = Math.Min(block.Count - skipped, microvolts[0].Length - at);
        for (int channel = 0; channel < microvolts.Length; channel++)
        {
            block.Channel(channel).Slice(skipped, count).CopyTo(microvolts[channel].AsSpan(at));
        }

        return skipped + count == block.Count;
    }
}
