using EdgeWave.Core;

namespace EdgeWave.Recordings.WearableSignal;

/// <summary>A recording of the wearable's signal as frames of the chip, which its front end turns back into that very signal.</summary>
/// <remarks>Played as it is, it would pass the filters twice, and lose half of what is at 0.5 Hz and at 20 Hz.</remarks>
internal sealed class UnfilteredRecording : Recording
{
    private readonly Recording _filtered;
    private readonly bool _isForChip;

    public UnfilteredRecording(Recording filtered, bool isForChip)
        : base(filtered.Path, filtered.Options)
    {
        (_filtered, _isForChip) = (filtered, isForChip);
        DurationSeconds = filtered.DurationSeconds;
        Signals = [.. filtered.Signals.Select(signal => signal with { RateHz = Sampling.FramesPerSecond })];
    }

    internal override IEnumerable<SignalBlock> Read(IReadOnlyList<int> signals)
    {
        Unfilter[] channels = [.. signals.Select(_ => new Unfilter(_isForChip))];
        var block = new SignalBlock(signals.Select(_ => Sampling.FramesPerSecond));
        double end = 0;
        Second? waiting = null;
        foreach (Second? next in Seconds(signals).Append(null))
        {
            // A second's frames need the samples that follow it.
            for (int i = 0; i < channels.Length; i++)
            {
                channels[i].Push(next?.Samples[i], waiting?.Muscle[i], block[i]);
            }

            if (waiting is not null && Array.Exists(waiting.Muscle, level => !(level < 0)))
            {
                (block.StartSeconds, block.GapSeconds, end) = (waiting.Start, waiting.Start - end, waiting.Start + 1);
                yield return block;
            }

            waiting = next;
        }
    }

    private IEnumerable<Second?> Seconds(IReadOnlyList<int> signals)
    {
        List<string> labels = [.. _filtered.Signals.Select(signal => signal.Label)];
        int[] muscles = [.. signals.Select(signal => labels.IndexOf(WearableSignalFile.MusclePrefix + labels[signal]))];
        bool hasMuscle = muscles.All(signal => signal >= 0);
        return _filtered.Read([.. signals, .. hasMuscle ? muscles : []]).Select(block => new Second(
            block.StartSeconds,
            [.. signals.Select((_, i) => block[i].ToArray())],
            [.. signals.Select((_, i) => hasMuscle ? block[signals.Count + i][0] : (float?)null)]));
    }

    private sealed record Second(double Start, float[][] Samples, float?[] Muscle);
}
