using EdgeWave.Training.Personal.Spatial;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EdgeWave.Training.Personal.Codebooks;

/// <summary>Spherical shift-invariant k-means (section II-C of the codebook paper), started as k-means++ is.</summary>
internal static class ShiftInvariantKMeans
{
    private const int MostRounds = 30;
    private const double LeastGain = 1e-4;
    private const int FewestSignals = 500;
    private const int SignalsPerWaveform = 20;

    /// <summary>Learns from a sample of the signals, and keeps the best of several starts.</summary>
    public static Codebook Learn(IEnumerable<float[]> signals, CodebookShape shape, Random chance, int starts = 1)
    {
        float[][] sample = [.. signals.SelectPermutation(chance).Take(Math.Max(FewestSignals, SignalsPerWaveform * shape.Waveforms))];
        return Enumerable.Range(0, starts).Select(_ => Refine(sample, Start(sample, shape, chance))).MaxBy(result => result.MeanCosine).Codebook;
    }

    // Each next waveform comes from a signal that those so far fit badly.
    private static Codebook Start(float[][] signals, CodebookShape shape, Random chance)
    {
        double[] distances = [.. signals.Select(_ => 2.0)];
        float[][] waveforms = new float[shape.Waveforms][];
        for (int index = 0; index < waveforms.Length; index++)
        {
            waveforms[index] = Loudest(signals[Categorical.Sample(chance, [.. distances.Select(distance => (distance * distance) + 1e-12)])], shape.Length);
            var alone = new Codebook([waveforms[index]], shape.Stride);
            distances = [.. distances.Select((distance, i) => Math.Min(distance, 1 - alone.Match(signals[i]).Cosine))];
        }

        return new Codebook(waveforms, shape.Stride);
    }

    private static (Codebook Codebook, double MeanCosine) Refine(float[][] signals, Codebook codebook)
    {
        int length = codebook.Waveforms[0].Length;
        double meanCosine = double.NegativeInfinity, gain = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && gain > LeastGain; round++)
        {
            Match[] matches = Array.ConvertAll(signals, codebook.Match);
            float[][] sums = [.. codebook.Waveforms.Select(_ => new float[length])];
            for (int i = 0; i < signals.Length; i++)
            {
                // Each segment counts alike, so that one artefact cannot become a waveform.
                Vectors.AddScaled(sums[matches[i].Waveform], Normalised(signals[i].AsSpan(matches[i].Shift, length)), 1);
            }

            codebook = codebook with { Waveforms = [.. sums.Zip(codebook.Waveforms, (sum, old) => sum.AsSpan().ContainsAnyExcept(0) ? Normalised(sum) : old)] };
            double mean = matches.Average(match => match.Cosine);
            (gain, meanCosine) = (mean - meanCosine, mean);
        }

        return (codebook, meanCosine);
    }

    private static float[] Loudest(float[] signal, int length)
    {
        int shift = Enumerable.Range(0, signal.Length - length + 1).MaxBy(at => Vectors.Dot(signal.AsSpan(at, length), signal.AsSpan(at, length)));
        return Normalised(signal.AsSpan(shift, length));
    }

    // Silence has no direction, and becomes a level line.
    private static float[] Normalised(ReadOnlySpan<float> segment)
    {
        double norm = Math.Sqrt(Vectors.Dot(segment, segment)), level = 1 / Math.Sqrt(segment.Length);
        return Array.ConvertAll(segment.ToArray(), sample => (float)(norm > 1e-12 ? sample / norm : level));
    }
}
