using EdgeWave.Core;
using EdgeWave.Sim.Synthetic;
using MathNet.Numerics.Distributions;

namespace EdgeWave.Training.Detector;

/// <summary>How a take was made from its recording.</summary>
internal enum Variation
{
    Original,

    /// <summary>Faster or slower, larger or smaller, and after a shorter lead-in.</summary>
    Pace,

    /// <summary>Background whose bands swell and fade, as between waking and sleep.</summary>
    State,

    /// <summary>Background under synthetic artefacts.</summary>
    Artefacts,

    /// <summary>Background under synthetic sleep patterns.</summary>
    Sleep,

    /// <summary>Background under runs of synthetic theta on both sides, as children have when they fall asleep.</summary>
    Drowsy,

    FewChannels,

    /// <summary>A seizure kept only on the channels that show it best.</summary>
    Focal,

    /// <summary>A seizure sunk into the background.</summary>
    Faint,
}

/// <summary>Widens a few hours of EEG with altered copies. They are trained on, and never scored.</summary>
internal sealed class Variations(Random chance)
{
    private const double LongestBackgroundSeconds = 300;
    private const double ShortestLeadSeconds = 35;

    private static readonly PatternKind[] ArtefactKinds =
        [PatternKind.Blinks, PatternKind.Chewing, PatternKind.ElectrodePops, PatternKind.Alpha, PatternKind.Movement];

    // When these come fast they are rhythmic and local, so they get more of the training.
    private static readonly PatternKind[] SeizureLikeKinds = [PatternKind.Blinks, PatternKind.Chewing, PatternKind.ElectrodePops];

    private static readonly PatternKind[] SleepKinds = [PatternKind.SlowWaves, PatternKind.Spindles, PatternKind.KComplexes, PatternKind.Alpha];

    public IEnumerable<(Variation Variation, Take Take)> Of(Take recording)
    {
        yield return (Variation.Original, recording);
        yield return (Variation.Pace, WithShorterLead(recording).Stretched(1.25, chance.Spanning(0.6, 1.6)));
        yield return (Variation.Pace, WithShorterLead(recording).Stretched(0.8, chance.Spanning(0.6, 1.6)));
        yield return (Variation.FewChannels, FewChannels(WithShorterLead(recording)));
        if (recording.Seizures.Count > 0 && recording.Seizures[0].Onset > recording.Seizures[0].Duration + ShortestLeadSeconds)
        {
            int[] best = [.. Enumerable.Range(0, recording.Montage.Count).OrderByDescending(channel => SeizureRise(recording, channel)).Take(chance.Next(1, 4))];
            yield return (Variation.Focal, WithShorterLead(Diluted(recording, channel => best.Contains(channel) ? 1 : 0)));
            double share = chance.Spanning(0.35, 0.7);
            yield return (Variation.Faint, WithShorterLead(Diluted(recording, _ => share)));
        }

        double backgroundSeconds = recording.Seizures.Count > 0 ? recording.Seizures[0].Onset - 2 : recording.Seconds;
        for (double from = 0; from + (2 * ShortestLeadSeconds) < backgroundSeconds; from += LongestBackgroundSeconds)
        {
            double to = Math.Min(from + LongestBackgroundSeconds, backgroundSeconds);
            yield return (Variation.State, WithSwellingBands(recording.Between(from, to)));
            yield return (Variation.Artefacts, Overlaid(recording.Between(from, to), ArtefactKinds, shortest: 8, longest: 40));
            yield return (Variation.Artefacts, Overlaid(recording.Between(from, to), SeizureLikeKinds, shortest: 15, longest: 30));
            yield return (Variation.Artefacts, Overlaid(recording.Between(from, to), SeizureLikeKinds, shortest: 15, longest: 30));
            Take asleep = Overlaid(recording.Between(from, to), SleepKinds, shortest: 20, longest: 90);
            yield return (Variation.Sleep, asleep);
            yield return (Variation.Sleep, asleep.Only([chance.Next(asleep.Montage.Count)]).Stretched(1, chance.Spanning(0.7, 2)));
            yield return (Variation.Drowsy, Drowsy(recording.Between(from, to)));
            if (recording.Seizures.Count == 0)
            {
                // An adult's alpha, slowed and enlarged, is much like a drowsy child's theta.
                yield return (Variation.State, recording.Between(from, to).Stretched(1.75, 2));
            }
        }
    }

    private Take WithShorterLead(Take take)
    {
        double spare = take.Seizures.Count > 0 ? take.Seizures[0].Onset - (ShortestLeadSeconds / 0.8) : 0;
        return take.Between(Math.Max(0, spare) * chance.NextDouble(), take.Seconds);
    }

    /// <summary>Mixes each channel's seizure, at a share of its size, with as much of the background before it as keeps the power of plain EEG.</summary>
    private static Take Diluted(Take recording, Func<int, double> shareOf)
    {
        Take take = recording.Between(0, recording.Seizures[0].End);
        int onset = take.FrameAt(take.Seizures[0].Onset), length = take.Microvolts[0].Length - onset;
        foreach ((int channel, float[] samples) in take.Microvolts.Index())
        {
            double offset = samples.Average(), fullShare = shareOf(channel);
            for (int i = 0; i < length; i++)
            {
                double share = Math.Max(fullShare, 1 - ((double)i / Sampling.FramesPerSecond));
                samples[onset + i] = (float)(offset + (share * (samples[onset + i] - offset)) + (Math.Sqrt(1 - (share * share)) * (samples[onset + i - length] - offset)));
            }
        }

        return take;
    }

    private Take Drowsy(Take take)
    {
        for (double at = 25; at < take.Seconds; at += chance.Spanning(50, 100))
        {
            double slowing = chance.Spanning(1.6, 2.6);
            Pattern.Of(PatternKind.Alpha, take.Montage, at / slowing, chance.Spanning(8, 40) / slowing, chance.Next()).Scaled(chance.Spanning(1, 4))
                .AddTo(take.Microvolts, rateHz: Sampling.FramesPerSecond * slowing);
        }

        return take;
    }

    // With a seizure, the channel that shows it best is always kept.
    private Take FewChannels(Take take)
    {
        int[] order = [.. Enumerable.Range(0, take.Montage.Count)];
        chance.Shuffle(order);
        int first = take.Seizures.Count > 0 ? order.MaxBy(channel => SeizureRise(take, channel)) : order[0];
        return take.Only([.. order.Where(channel => channel != first).Prepend(first).Take(1 << chance.Next(3))]);
    }

    private static double SeizureRise(Take take, int channel)
    {
        // Steps over 40 ms weigh the rhythms of seizures above both drift and muscle.
        const int Lag = 10;
        float[] samples = take.Microvolts[channel];
        int onset = take.FrameAt(take.Seizures[0].Onset), end = take.FrameAt(take.Seizures[0].End);
        double MeanStep(int from, int to) => Enumerable.Range(from, Math.Max(0, to - from - Lag)).Sum(i => Math.Abs(samples[i + Lag] - samples[i])) / (to - from + 1);
        return MeanStep(onset, end) / (MeanStep(0, onset) + 1e-6);
    }

    private Take Overlaid(Take take, PatternKind[] kinds, double shortest, double longest)
    {
        for (double at = 20; at < take.Seconds; at += chance.Spanning(shortest, longest) + 10)
        {
            Pattern.Of(kinds[chance.Next(kinds.Length)], take.Montage, at, chance.Spanning(shortest, longest), chance.Next()).AddTo(take.Microvolts);
        }

        return take;
    }

    private Take WithSwellingBands(Take take)
    {
        float[][] gains = [.. Enumerable.Range(0, 3).Select(_ => Swell(take.Microvolts[0].Length))];
        float slowShare = PoleAt(4), middleShare = PoleAt(12);
        foreach (float[] samples in take.Microvolts)
        {
            float offset = samples.Average(), slow = 0, middle = 0;
            for (int i = 0; i < samples.Length; i++)
            {
                float sample = samples[i] - offset;
                slow += slowShare * (sample - slow);
                middle += middleShare * (sample - slow - middle);
                samples[i] = (gains[0][i] * slow) + (gains[1][i] * middle) + (gains[2][i] * (sample - slow - middle));
            }
        }

        return take;
    }

    /// <summary>A gain that glides to a new level every half minute.</summary>
    private float[] Swell(int frames)
    {
        float[] gains = new float[frames];
        double target = 1, gain = 1;
        for (int i = 0; i < frames; i++)
        {
            target = i % (30 * Sampling.FramesPerSecond) == 0 ? LogNormal.Sample(chance, 0, 0.45) : target;
            gain += (target - gain) / Sampling.FramesPerSecond;
            gains[i] = (float)gain;
        }

        return gains;
    }

    private static float PoleAt(double hertz) => (float)(1 - Math.Exp(-Math.Tau * hertz / Sampling.FramesPerSecond));
}
