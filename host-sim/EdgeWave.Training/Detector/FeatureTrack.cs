using System.Numerics;
using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Profiles;
using EdgeWave.Recordings.Events;
using EdgeWave.Training.Detector.Augmentation;

namespace EdgeWave.Training.Detector;

/// <summary>What the core knows of one second before its classifier runs.</summary>
/// <param name="Second">The detector's clock.</param>
/// <param name="Features">The head's, then each channel's.</param>
/// <param name="Channels">A bit per good channel.</param>
/// <param name="Penalty">For want of a rise or a field, in the unit of the core's scores.</param>
internal sealed record FeatureFrame(int Second, sbyte[] Features, int Channels, int Penalty)
{
    public int ChannelCount => BitOperations.PopCount((uint)Channels);

    public ReadOnlySpan<sbyte> Head => Features.AsSpan(0, Feature.Count);

    public ReadOnlySpan<sbyte> Of(int channel) => Features.AsSpan((channel + 1) * Feature.Count, Feature.Count);
}

/// <summary>What the core's own stages make of a take, from the second at which they are armed.</summary>
internal sealed record FeatureTrack(
    Person Person, Person? Donor, Variation Variation, Montage Montage, IReadOnlyList<Seizure> Seizures, double Seconds, IReadOnlyList<FeatureFrame> Frames)
{
    public static readonly byte[] SilentModel = ClassifierFile.Of(Network.Silent(), ThresholdChoice.Untrained());

    public bool HasFewChannels => Montage.Count <= HeadScore.FewChannels;

    public static FeatureTrack Of(Person person, Copy copy)
    {
        Take take = copy.Take;
        var detector = new SeizureDetector(new DetectorSettings(Profile.Wearable, take.Montage)) { Shed = OptionalStages.Codebook | OptionalStages.SpikeWave };

        // An alarm holds the baselines, which would let the built-in classifier shape the next one's inputs.
        detector.LoadModel(SilentModel);

        var analysis = (WearableAnalysis)detector.Analysis;
        analysis.NeverTakesTurns = true;
        var frames = new List<FeatureFrame>();
        float[][] microvolts = take.Microvolts;
        int[] counts = new int[microvolts.Length];
        for (int frame = 0, second = 0; frame < microvolts[0].Length; frame++)
        {
            for (int channel = 0; channel < counts.Length; channel++)
            {
                float value = microvolts[channel][frame] * (Sampling.CountsPerMillivolt / 1000f);
                counts[channel] = Math.Clamp(float.ConvertToInteger<int>(value), -Sampling.FullScaleCounts, Sampling.FullScaleCounts);
            }

            detector.Push(counts, 0, allowance: 1 << 20);
            if (analysis.Evidence.Second != second)
            {
                second = analysis.Evidence.Second;
                if (analysis.Verdict.IsArmed && analysis.Features.Channels != 0)
                {
                    frames.Add(FrameOf(analysis));
                }
            }
        }

        return new FeatureTrack(person, copy.Donor, copy.Variation, take.Montage, take.Seizures, take.Seconds, frames);
    }

    /// <summary>Holds any EEG of those who are left out.</summary>
    public bool Touches(Func<Person, bool> isLeftOut) => isLeftOut(Person) || (Donor is not null && isLeftOut(Donor));

    private static FeatureFrame FrameOf(WearableAnalysis analysis)
    {
        int[][] channels = analysis.Features.Inputs;
        sbyte[] features = new sbyte[(channels.Length + 1) * Feature.Count];
        for (int row = 0, at = 0; row <= channels.Length; row++)
        {
            foreach (int feature in row == 0 ? analysis.Context.Inputs : channels[row - 1])
            {
                features[at++] = (sbyte)feature;
            }
        }

        return new FeatureFrame(analysis.Evidence.Second, features, analysis.Features.Channels, analysis.Head.Penalty);
    }
}
