using EdgeWave.Training.Personal.Codebooks;
using MathNet.Numerics.Distributions;

namespace EdgeWave.Tests.Training.Personal;

public class KMeansTests
{
    private const int Length = 30;

    // A spike and wave, a burst and a sawtooth.
    private static readonly float[][] Planted =
    [
        Unit(t => Math.Exp(-Math.Pow((t - 0.15) / 0.06, 2)) - (0.6 * Math.Exp(-Math.Pow((t - 0.65) / 0.25, 2)))),
        Unit(t => Math.Sin(Math.Tau * 5 * t) * Math.Sqrt(Math.Sin(Math.PI * t))),
        Unit(t => (2 * t % 1) - 0.5),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Waveforms_planted_at_random_shifts_and_sizes_in_noise_are_recovered(int seed)
    {
        var chance = new Random(seed);
        float[][] signals = [.. Enumerable.Range(0, 300).Select(i => Plant(Planted[i % Planted.Length], chance.Next(100 - Length), 0.7 + chance.NextDouble(), chance))];
        Codebook codebook = ShiftInvariantKMeans.Learn(signals, new CodebookShape(Planted.Length, Length), chance, starts: 4);

        // A waveform is learnt only up to its shift.
        Assert.All(Planted, waveform => Assert.InRange(codebook.Waveforms.Max(learnt => BestOverlap(waveform, learnt)), 0.95, 1.001));
    }

    [Fact]
    public void A_match_names_the_waveform_and_its_shift()
    {
        Match match = new Codebook(Planted, Stride: 1).Match(Plant(Planted[2], 41, 50, new Random(1)));
        Assert.Equal((2, 41), (match.Waveform, match.Shift));
        Assert.Equal(1, match.Cosine, 0.001);
    }

    [Fact]
    public void Fewer_signals_than_waveforms_and_silent_ones_still_give_a_codebook_of_unit_waveforms()
    {
        Codebook codebook = ShiftInvariantKMeans.Learn([new float[50], new float[50]], new CodebookShape(6, 8), new Random(1));
        Assert.Equal(6, codebook.Waveforms.Count(waveform => Math.Abs(waveform.Sum(sample => sample * sample) - 1) < 1e-5));
    }

    // The noise over a waveform's length has about a third of the norm of one of size 1.
    private static float[] Plant(float[] waveform, int shift, double size, Random chance) =>
        [.. Enumerable.Range(0, 100).Select(i => (float)(Normal.Sample(chance, 0, 0.06) + (size * waveform.ElementAtOrDefault(i - shift))))];

    private static double BestOverlap(float[] first, float[] second) =>
        Enumerable.Range(-Length, 2 * Length).Max(shift => first.Select((sample, i) => sample * second.ElementAtOrDefault(i + shift)).Sum());

    private static float[] Unit(Func<double, double> shape)
    {
        double[] samples = [.. Enumerable.Range(0, Length).Select(i => shape((i + 0.5) / Length))];
        double norm = Math.Sqrt(samples.Sum(sample => sample * sample));
        return [.. samples.Select(sample => (float)(sample / norm))];
    }
}
