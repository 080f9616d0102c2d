using EdgeWave.Core.Power;

namespace EdgeWave.Tests.Core.Power;

public class AdaptiveThresholdTests
{
    private const double One = 1 << 16;

    [Theory]
    [InlineData(1000L)]
    [InlineData(1L << 56)]
    public void A_background_that_swings_between_two_powers_gives_a_threshold_of_two_and_a_half(long unit)
    {
        var threshold = new AdaptiveThreshold(100);
        for (int epoch = 0; epoch < 300; epoch++)
        {
            Add(threshold, unit * (1 + (epoch % 2)));
            Assert.Equal(epoch >= 34, threshold.IsReady);
            Assert.False(threshold.IsCandidate);
        }

        Add(threshold, unit * 5);

        Assert.Equal(4, threshold.PbiQ16 / One, tolerance: 0.001);
        Assert.Equal(2.5, threshold.ThresholdQ16 / One, tolerance: 0.05);
        Assert.True(threshold.IsCandidate);
    }

    [Fact]
    public void After_a_month_with_huge_artefacts_early_on_the_threshold_is_as_on_the_first_day()
    {
        var threshold = new AdaptiveThreshold(100);
        for (int epoch = 0; epoch < 30 * 17_280; epoch++)
        {
            Add(threshold, epoch < 17_280 && epoch % 100 == 99 ? 1L << 61 : 1000 * (1 + (epoch % 2)));
        }

        Assert.Equal(2.5, threshold.ThresholdQ16 / One, tolerance: 0.05);
    }

    private static void Add(AdaptiveThreshold threshold, long power)
    {
        threshold.Power = power;
        DetectorBench.RunToEnd(threshold);
    }
}
