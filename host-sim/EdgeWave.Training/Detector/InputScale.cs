using EdgeWave.Core.Features;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.Detector;

/// <summary>Brings each feature to a mean of 0 and a spread of 1. Its mean over the head is scaled the same.</summary>
internal sealed record InputScale(float[] Means, float[] Gains)
{
    public static InputScale Unit() => new(new float[Feature.Count], [.. Enumerable.Repeat(1f, Feature.Count)]);

    public static InputScale Of(IReadOnlyList<Example> sample)
    {
        InputScale scale = Unit();
        for (int feature = 0; feature < Feature.Count; feature++)
        {
            bool isOfHead = feature is Feature.PbiExcess or Feature.Connection;
            (double mean, double spread) = sample
                .Select((example, i) => (double)(isOfHead ? example.Frame.Head : example.Frame.Of(i % example.Track.Montage.Count))[feature])
                .MeanStandardDeviation();
            scale.Means[feature] = (float)mean;

            // An input that hardly varies in training must not get a weight that a little noise could swing.
            scale.Gains[feature] = (float)(1 / Math.Max(spread, 4));
        }

        return scale;
    }
}
