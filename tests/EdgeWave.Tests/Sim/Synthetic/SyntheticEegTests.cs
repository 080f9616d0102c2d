using System.Numerics;
using EdgeWave.Core.Head;
using EdgeWave.Sim.Synthetic;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Tests.Sim.Synthetic;

public class SyntheticEegTests
{
    private const int Rate = 250;

    private static readonly Montage Wearable = Montage.Wearable();

    public static TheoryData<PatternKind> Kinds => [.. Enum.GetValues<PatternKind>()];

    [Fact]
    public void The_seed_alone_decides_the_signal_however_it_is_read()
    {
        float[] whole = Eeg(seed: 3).ReadAll()[0];

        Assert.Equal(whole, Eeg(seed: 3).Seconds().SelectMany(second => second[0]), (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal(whole, Eeg(seed: 3).Seconds(2 * Rate).SelectMany(second => second[0].Where((_, i) => i % 2 == 0)), (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.NotEqual(whole, Eeg(seed: 4).ReadAll()[0]);

        static SyntheticEeg Eeg(int seed) => new(Wearable, 5, seed, Pattern.Of(PatternKind.Chewing, Wearable, 1, 3, seed));
    }

    [Fact]
    public void The_background_has_the_size_and_the_falling_spectrum_of_real_EEG()
    {
        Assert.All(new SyntheticEeg(Wearable, 32, seed: 1).ReadAll(), channel =>
        {
            double[] power = Spectrum(channel);
            Assert.InRange(channel.RootMeanSquare(), 8, 35);
            Assert.InRange(Math.Log10(power[32..64].Average() / power[640..1280].Average()) / Math.Log10(20), 1, 2.5);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_pattern_shows_on_any_montage_and_only_within_its_time(PatternKind kind)
    {
        foreach (Montage montage in new[] { Wearable, new Montage([Electrodes.None], [Electrodes.None]) })
        {
            float[][] microvolts = Alone(Pattern.Of(kind, montage, 1, 8, seed: 2), montage, 10);

            Assert.All(microvolts, channel => Assert.All(channel[..Rate].Concat(channel[(9 * Rate)..]), sample => Assert.Equal(0, sample)));
            Assert.InRange(microvolts.Max(channel => channel.MaximumAbsolute()), float.Epsilon, 20_000);
        }
    }

    [Fact]
    public void The_demos_seizure_starts_on_the_left_then_slows_and_spreads()
    {
        const int Onset = SyntheticEeg.DemoOnsetSeconds;
        float[][] microvolts = Alone(SyntheticEeg.Demo().Patterns[^1], Wearable, Onset + SyntheticEeg.DemoSeizureSeconds);
        float[] Piece(int channel, int after) => microvolts[channel][((Onset + after) * Rate)..((Onset + after + 4) * Rate)];
        double PeakHz(int after) => Spectrum(Piece(2, after)).Index().MaxBy(bin => bin.Item).Index / 4.0;

        Assert.InRange(PeakHz(6), 5, 8);
        Assert.InRange(PeakHz(42), 2, 4.5);
        Assert.True(Piece(2, 6).RootMeanSquare() > 20 * Piece(6, 6).RootMeanSquare());
        Assert.True(Piece(6, 42).RootMeanSquare() > 10);
    }

    [Fact]
    public void A_convulsion_brings_millivolts() =>
        Assert.True(Alone(Pattern.Of(PatternKind.Convulsion, Wearable, 0, 10, seed: 1), Wearable, 10).Max(channel => channel.MaximumAbsolute()) > 1000);

    private static float[][] Alone(Pattern pattern, Montage montage, int seconds)
    {
        float[][] microvolts = [.. Enumerable.Range(0, montage.Count).Select(_ => new float[seconds * Rate])];
        pattern.AddTo(microvolts);
        return microvolts;
    }

    private static double[] Spectrum(float[] samples)
    {
        Complex[] bins = [.. samples.Select(sample => new Complex(sample, 0))];
        Fourier.Forward(bins);
        return [.. bins.Take(bins.Length / 2).Select(bin => bin.Magnitude * bin.Magnitude)];
    }
}
