using EdgeWave.Core.Classifier;
using EdgeWave.Core.Features;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.Detector;

/// <summary>Brings each input to a mean of 0 and a spread of 1. A gain of 0 leaves an input out.</summary>
internal sealed record InputScale(float[] Means, float[] Gains)
{
    public static InputScale Unit() => new(new float[ClassifierModel.InputCount], [.. Enumerable.Repeat(1f, ClassifierModel.InputCount)]);

    /// <summary>A feature's mean over the head is scaled as the feature is.</summary>
    public static InputScale Of(IReadOnlyList<Moment> sample, Func<int, bool> isFeatureUsed)
    {
        InputScale scale = Unit();
        for (int input = 0; input < ClassifierModel.InputCount; input++)
        {
            int feature = input < Feature.PerChannel ? input : input - Feature.PerChannel;
            (double mean, double spread) = sample
                .Select((moment, i) => (double)moment.Inputs[feature < Feature.PerChannel ? Feature.InContext + (i % moment.ChannelCount * Feature.PerChannel) + feature : feature])
                .MeanStandardDeviation();
            scale.Means[input] = (float)mean;

            // An input that hardly varies in training must not get a weight that a little noise could swing.
            scale.Gains[input] = isFeatureUsed(feature) ? (float)(1 / Math.Max(spread, 4)) : 0;
        }

        return scale;
    }

    public float Standardise(int input, sbyte value) => (value - Means[input]) * Gains[input];
}
