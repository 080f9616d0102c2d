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

    /// <summary>A model of version 1, which stands on its own.</summary>
    public static byte[] ToFile(WaveModel model, ModelKind kind, Montage montage, int rateHz, double threshold) =>
        ToFile(kind, CodebookModel.PlainVersion, montage, rateHz, writer => WriteScorer(writer, model, new AlarmRule(threshold, Gate: null)));

    /// <summary>A personal model that runs beside the default detector. With no scorer and no habits it leaves that as it is.</summary>
    public static byte[] ToPersonalFile(Montage montage, IReadOnlyList<sbyte[]> habits, (WaveModel Model, AlarmRule Rule)? scorer = null) =>
        ToFile(ModelKind.Personal, CodebookModel.Version, montage, Sampling.SlowSamplesPerSecond, writer =>
        {
            Write16(writer, [habits.Count, HabitSearch.Radius, .. habits.SelectMany(habit => habit).Select(feature => (double)feature)]);
            if (scorer is var (model, rule))
            {
                WriteScorer(writer, model, rule);
            }
        });

    /// <summary>The device works in counts, with scaled weights and no band-pass gain, so its energies are larger by a known factor.</summary>
    public static double ExtraDoublings(Source source) =>
        2 * (Math.Log2(Sampling.CountsPerMillivolt / 1000.0 * FilterScale(source.Filter)) - SpatialFilters.OutputShift - source.BandPass.Sum(section => Math.Log2(section.B0)));

    private static byte[] ToFile(ModelKind kind, int version, Montage montage, int rateHz, Action<BinaryWriter> writeRest)
    {
        using var payload = new MemoryStream();
        using var writer = new BinaryWriter(payload);
        Write16(writer, [version, rateHz, montage.Count]);
        Write16(writer, Enumerable.Range(0, montage.Count).SelectMany(channel => new double[] { montage.Positive(channel), montage.Negative(channel) }));
        writeRest(writer);
        return ModelFile.Wrap(kind, payload.ToArray());
    }

    private static void Write16(BinaryWriter writer, IEnumerable<double> values) => values.ToList().ForEach(value => writer.Write((short)Math.Round(value)));

    private static void WriteScorer(BinaryWriter writer, WaveModel model, AlarmRule rule)
    {
        var weights = new Queue<double>(model.Score.Weights);
        (Source Source, double Energy, double Rhythm)[] sources =
            [.. model.Listener.Sources.Select(source => source.IsMeasured ? (source, weights.Dequeue(), weights.Dequeue()) : (source, 0, 0))];
        void Write16(params IEnumerable<double> values) => ModelExport.Write16(writer, values);
        void Write32(double value, int fractionBits) => writer.Write((int)Math.Round(Math.ScaleB(value, fractionBits)));

        if (rule.Gate is { } gate)
        {
            Write32(gate, LogOdds.FractionBits);
        }

        // A rise is the same in any unit.
        Write16(model.BagWindows);
        Write32((model.Score.Bias / model.BagWindows) - (rule.Gate is null ? sources.Sum(source => source.Energy * ExtraDoublings(source.Source)) : 0), LogOdds.FractionBits);
        Write32(rule.Threshold, LogOdds.FractionBits);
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
    }

    // Leaves room for every weight to be rounded up.
    private static double FilterScale(SpatialFilter filter) => SpatialFilters.WeightSum - (filter.Weights.Length / 2.0);
}
