using EdgeWave.Core;
using EdgeWave.Core.Features;
using EdgeWave.Core.Profiles;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Training.Detector;

/// <summary>The classifier's inputs in one second: the context, then each good channel's own.</summary>
internal sealed record Moment(int Second, sbyte[] Inputs, bool IsConvulsing)
{
    public int ChannelCount => (Inputs.Length - Feature.InContext) / Feature.PerChannel;
}

/// <summary>What the core's own stages make of a take, from the second at which they are armed.</summary>
internal sealed record FeatureTrack(string Patient, Variation Variation, IReadOnlyList<Seizure> Seizures, double Seconds, IReadOnlyList<Moment> Moments)
{
    private static readonly byte[] SilentModel = ClassifierFile.Of(Network.Silent());

    public static FeatureTrack Of(string patient, Variation variation, Take take)
    {
        var detector = new SeizureDetector(new DetectorSettings(Profile.Wearable, take.Montage)) { Shed = OptionalStages.Codebook | OptionalStages.SpikeWave };

        // An alarm holds the baselines, which would let the built-in classifier shape the next one's inputs.
        detector.LoadModel(SilentModel);

        var analysis = (WearableAnalysis)detector.Analysis;
        analysis.NeverTakesTurns = true;
        var moments = new List<Moment>();
        int[] counts = new int[take.Montage.Count];
        for (int frame = 0, second = 0; frame < take.Microvolts[0].Length; frame++)
        {
            for (int channel = 0; channel < counts.Length; channel++)
            {
                counts[channel] = (int)Math.Clamp(take.Microvolts[channel][frame] * (Sampling.CountsPerMillivolt / 1000f), -Sampling.FullScaleCounts, Sampling.FullScaleCounts);
            }

            detector.Push(counts, 0, allowance: 1 << 20);
            if (detector.Trace.Second != second)
            {
                second = detector.Trace.Second;
                if (analysis.Verdict.IsArmed && analysis.Features.Channels != 0)
                {
                    moments.Add(MomentOf(analysis));
                }
            }
        }

        return new FeatureTrack(patient, variation, take.Seizures, take.Seconds, moments);
    }

    private static Moment MomentOf(WearableAnalysis analysis)
    {
        IEnumerable<int> own = analysis.Features.Inputs.Where((_, channel) => (analysis.Features.Channels & (1 << channel)) != 0).SelectMany(inputs => inputs);
        return new Moment(analysis.Evidence.Second, [.. analysis.Context.Inputs.Concat(own).Select(input => (sbyte)input)], analysis.Evidence.IsConvulsing);
    }
}
