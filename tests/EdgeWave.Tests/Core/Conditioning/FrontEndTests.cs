using EdgeWave.Core;
using EdgeWave.Core.Conditioning;

namespace EdgeWave.Tests.Core.Conditioning;

public class FrontEndTests
{
    [Theory]
    [InlineData(49)]
    [InlineData(51.1)]
    [InlineData(58.8)]
    [InlineData(61.3)]
    public void Either_mains_is_54_dB_down_with_the_clock_two_percent_off(double hertz) =>
        Assert.InRange(PeakMicrovolts(Decimated(Tone(hertz, 1000), 6)), 0, 1000 * Math.Pow(10, -54 / 20.0));

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void Seizure_rhythms_pass(double hertz) => Assert.InRange(PeakMicrovolts(Decimated(Tone(hertz, 100), 6)), 84, 105);

    [Fact]
    public void A_large_offset_does_not_ring_at_the_start() => Assert.InRange(PeakMicrovolts(Decimated(_ => -150_000, 1)), 0, 0.1);

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void The_full_rate_filter_notches_its_mains_and_keeps_high_gamma(int mainsHz)
    {
        Assert.InRange(PeakMicrovolts(FullRate(Tone(mainsHz, 1000), mainsHz)), 0, 1);
        Assert.InRange(PeakMicrovolts(FullRate(Tone(91, 100), mainsHz)), 98, 102);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(8)]
    public void A_full_scale_square_wave_is_clipped_and_keeps_its_sign(double hertz)
    {
        Func<double, double> square = t => t < 1 ? 0 : Math.Sin(Math.Tau * hertz * (t + 0.001)) > 0 ? 185_000 : -185_000;
        int[] slow = Decimated(square, 10).Channels[0], fast = FullRate(square, 50).Channels[0];

        // At either frequency the signal ends low; the slow wave is read just after its edge, before the drift filter has caught up.
        Assert.Equal(-Sampling.FilteredLimitCounts, slow[hertz < 1 ? 85 : 127]);
        Assert.Equal(-Sampling.FilteredLimitCounts, fast[hertz < 1 ? 2260 : 2495]);
        Assert.Equal(Sampling.FilteredLimitCounts, slow.Concat(fast).Max(Math.Abs));
    }

    [Fact]
    public void A_gap_in_the_frames_does_not_let_the_mains_through()
    {
        var frontEnd = new FrontEnd(1);
        for (int frame = 0; frame < 1000; frame++)
        {
            if (frame == 801)
            {
                frontEnd.Skip(7);
                frame += 7;
            }

            frontEnd.Push([DetectorBench.Counts(Tone(50, 1000)(frame / 250.0))], 0);
        }

        Assert.InRange(PeakMicrovolts(frontEnd.Window), 0, 2);
    }

    [Fact]
    public void The_clock_counts_every_frame_whether_it_came_or_was_lost()
    {
        var chance = new Random(5);
        var frontEnd = new FrontEnd(2, new FullRateFilter(2, 50));
        long frames = 0;
        for (int i = 0; i < 50_000; i++)
        {
            int lost = chance.Next(12) > 0 ? 0 : chance.Next(1, 2 << chance.Next(i % 1000 == 0 ? 30 : 11));
            if (lost > 0)
            {
                frontEnd.Skip(lost);
            }

            frontEnd.Push([i, -i], 0);
            frames += lost + 1;
            Assert.Equal(frames / Sampling.FramesPerSecond, frontEnd.Seconds);
        }
    }

    private static Func<double, double> Tone(double hertz, double microvolts) => t => microvolts * Math.Sin((Math.Tau * hertz * t) + 1);

    private static double PeakMicrovolts(SlidingWindow window) => window.Channels[0][..window.Length].Max(Math.Abs) * 1000.0 / Sampling.CountsPerMillivolt;

    private static IEnumerable<int[]> Frames(Func<double, double> microvolts, int seconds) =>
        Enumerable.Range(0, seconds * Sampling.FramesPerSecond).Select(frame => new[] { DetectorBench.Counts(microvolts((double)frame / Sampling.FramesPerSecond)) });

    private static SlidingWindow Decimated(Func<double, double> microvolts, int seconds)
    {
        var frontEnd = new FrontEnd(1);
        Frames(microvolts, seconds).ToList().ForEach(frame => frontEnd.Push(frame, 0));
        return frontEnd.Window;
    }

    private static SlidingWindow FullRate(Func<double, double> microvolts, int mainsHz)
    {
        var filter = new FullRateFilter(1, mainsHz);
        Frames(microvolts, 20).ToList().ForEach(filter.Push);
        return filter.Epoch;
    }
}
