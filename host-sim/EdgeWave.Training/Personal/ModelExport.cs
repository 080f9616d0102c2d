using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Training.Personal.Spatial;
using Codebook = EdgeWave.Training.Personal.Codebooks.Codebook;
using DeviceCodebook = EdgeWave.Core.Codebooks.Codebook;
using DeviceSource = EdgeWave.Core.Codebooks.Source;
using Source = EdgeWave.Training.Personal.Spatial.Source;

namespace EdgeWave.Training.Personal;

/// <summary>Writes a model in fixed point, as <see cref="CodebookModel"/> reads it.</summary>
internal static class ModelExport
{
    /// <summary>As a file holds it. Training goes on with the rounded values, since near ties between waveforms would fall otherwise on the device.</summary>
    public static SpatialFilter Rounded(SpatialFilter filter) =>
        filter with { Weights = [.. filter.Weights.Select(weight => Math.Round(weight * FilterScale(filter)) / FilterScale(filter))] };

    /// <inheritdoc cref="Rounded(SpatialFilter)"/>
    public static Codebook Rounded(Codebook codebook) =>
        codebook with { Waveforms = [.. codebook.Waveforms.Select(waveform => Array.ConvertAll(waveform, sample => MathF.Round(sample * DeviceCodebook.Norm) / DeviceCodebook.Norm))] };

    public static byte[] ToFile(WaveModel model, ModelKind kind, Montage montage, int rateHz, double threshold)
    {
        var weights = new Queue<double>(model.Score.Weights);
        (Source Source, double Energy, double Rhythm)[] sources =
            [.. model.Listener.Sources.Select(source => source.IsMeasured ? (source, weights.Dequeue(), weights.Dequeue()) : (source, 0, 0))];

        using var payload = new MemoryStream();
        using var writer = new BinaryWriter(payload);
        void Write16(params IEnumerable<double> values) => values.ToList().ForEach(value => writer.Write((short)Math.Round(value)));
        void Write32(double value, int fractionBits) => writer.Write((int)Math.Round(Math.ScaleB(value, fractionBits)));

        Write16(CodebookModel.Version, rateHz, montage.Count);
        Write16(Enumerable.Range(0, montage.Count).SelectMany(channel => new double[] { montage.Positive(channel), montage.Negative(channel) }));
        Write16(model.BagWindows);
        Write32((model.Score.Bias / model.BagWindows) - sources.Sum(source => source.Energy * ExtraDoublings(source.Source)), LogOdds.FractionBits);
        Write32(threshold, LogOdds.FractionBits);
        Write16(sources.Length, model.Codebooks[0].Waveforms.Length, model.Codebooks[0].Waveforms[0].Length, model.Codebooks[0].Stride);
        foreach ((Source source, double energy, double rhythm) in sources)
        {
            Write16(source.Filter.Weights.Select(weight => weight * FilterScale(source.Filter)));
            Write16(source.BandPass.Length);
            foreach (Biquad section in source.BandPass)
            {
                Write32(-section.A1, DeviceSource.CoefficientBits);
                Write32(-section.A2, DeviceSource.CoefficientBits);
            }

            Write32(energy, LogOdds.FractionBits);
            Write32(rhythm, LogOdds.FractionBits);
        }

        for (int codebook = 0; codebook < model.Codebooks.Length; codebook++)
        {
            Write16(model.Listener.Matched[codebook]);
            foreach (float[] waveform in model.Codebooks[codebook].Waveforms)
            {
                Write32(weights.Dequeue(), LogOdds.FractionBits);
                Write16(waveform.Select(sample => (double)sample * DeviceCodebook.Norm));
            }
        }

        return ModelFile.Wrap(kind, payload.ToArray());
    }

    // Leaves room for every weight to be rounded up.
    private static double FilterScale(SpatialFilter filter) => SpatialFilters.WeightSum - (filter.Weights.Length / 2.0);

    // The device works in counts, with scaled weights and no band-pass gain, so its energies are larger by a known factor.
    private static double ExtraDoublings(Source source) =>
        2 * (Math.Log2(Sampling.CountsPerMillivolt / 1000.0 * FilterScale(source.Filter)) - SpatialFilters.OutputShift - source.BandPass.Sum(section => Math.Log2(section.B0)));
}
