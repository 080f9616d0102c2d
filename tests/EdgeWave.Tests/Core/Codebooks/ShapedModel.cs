using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Codebooks;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.Personal.Spatial;

namespace EdgeWave.Tests.Core.Codebooks;

/// <summary>An untrained model of a given size, for tests of cost.</summary>
internal static class ShapedModel
{
    public static byte[] Of(ModelKind kind, CodebookShape shape, Wiring wiring = Wiring.Bipolar)
    {
        var montage = Montage.Of(wiring);
        const int Rate = Sampling.SlowSamplesPerSecond;
        var chance = new Random(1);
        var filter = new SpatialFilter([.. Enumerable.Repeat(0.125, montage.Count)], []);
        BandFit[] bands = [.. Band.Under(Rate / 2, Rate).Select(band => new BandFit(band, Biquad.BandPass(band.LowHz, band.HighHz, Rate, 1), filter, filter))];
        var listener = Listener.From(bands, kind == ModelKind.Personal ? Target.Seizure : Target.Preictal, Rate);
        Codebook codebook = ShiftInvariantKMeans.Learn(Enumerable.Range(0, 20).Select(_ => Array.ConvertAll(new float[Rate], _ => chance.NextSingle() - 0.5f)), shape, chance);
        var score = new LinearScore([.. Enumerable.Repeat(0.01, (2 * listener.Sources.Length) + (2 * shape.Waveforms))], -30);
        return ModelExport.ToFile(new WaveModel(listener, [codebook, codebook], score, kind == ModelKind.Personal ? 3 : 60), kind, montage, Rate, threshold: 0);
    }
}
