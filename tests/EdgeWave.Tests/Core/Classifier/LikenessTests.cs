using EdgeWave.Core.Features;
using EdgeWave.Core.Profiles;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Tests.Core.Classifier;

public class LikenessTests
{
    private const int Seconds = 60;

    [Theory]
    [InlineData(5)]
    [InlineData(5000)]
    public void A_steady_rhythm_is_like_itself_at_any_size(double microvolts) =>
        Assert.All(LikenessOf(t => microvolts * Math.Sin(Math.Tau * 6 * t)), likeness => Assert.InRange(likeness, 62, 64));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_rhythm_that_jumps_every_two_seconds_is_unlike_itself_also_when_it_is_looked_at_every_second(bool neverTakesTurns)
    {
        double[] hertz = [3, 7, 11, 15];

        Assert.InRange(LikenessOf(t => 50 * Math.Sin(Math.Tau * hertz[(int)(t / 2) % hertz.Length] * t), neverTakesTurns).Median(), 0, 16);
    }

    [Fact]
    public void Noise_lies_between()
    {
        var random = new Random(1);

        Assert.InRange(LikenessOf(_ => 100 * (random.NextDouble() - 0.5)).Median(), 16, 40);
    }

    private static double[] LikenessOf(Func<double, double> microvoltsAt, bool neverTakesTurns = false)
    {
        float[][] eeg = DetectorBench.Synthetic(Seconds);
        DetectorBench.Alter(eeg[0], 0, Seconds, (t, _) => microvoltsAt(t));
        var bench = new DetectorBench();
        var analysis = (WearableAnalysis)bench.Detector.Analysis;
        analysis.NeverTakesTurns = neverTakesTurns;
        Dictionary<int, double> bySecond = [];
        bench.OnRevision = detector => bySecond[detector.Trace.Second] = analysis.Features.Inputs[0][Feature.Likeness];
        bench.Play(eeg);
        return [.. Enumerable.Range(10, Seconds - 12).Select(second => bySecond[second])];
    }
}
