using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Quality;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Core.Quality;

public class SignalQualityTests
{
    public static TheoryData<ChannelQuality> Faults => [ChannelQuality.LeadOff, ChannelQuality.Flat, ChannelQuality.Saturated, ChannelQuality.Mains];

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_bad_channel_drops_out_with_its_cause_and_returns_to_its_old_baseline(ChannelQuality fault)
    {
        var seen = new Dictionary<int, (ChannelQuality Quality, int Good, int Rise)>();
        var bench = new DetectorBench { OnRevision = detector => seen[detector.Trace.Second] = (detector.Quality.Of(2), detector.Quality.GoodCount, detector.Trace.RiseDecibels(2)) };

        Spoil(bench, fault, channels: [2], from: 60.3, to: 150.6);

        Assert.Equal((fault, 7), (seen[70].Quality, seen[70].Good));
        Assert.Equal((ChannelQuality.Good, 8), (seen[156].Quality, seen[156].Good));
        Assert.InRange(Enumerable.Range(155, 10).Average(second => seen[second].Rise), -3, 3);
        Assert.All(bench.LevelsBetween(25, 175), level => Assert.Equal(DetectorLevel.Quiet, level));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void With_too_few_good_channels_the_detector_is_blind_and_not_quiet(ChannelQuality fault)
    {
        var bench = new DetectorBench();

        Spoil(bench, fault, channels: [0, 1, 2, 5, 7], from: 60.3, to: 90.6);

        Assert.All(bench.LevelsBetween(63, 91), level => Assert.Equal(DetectorLevel.Blind, level));
        Assert.All(bench.LevelsBetween(96, 175), level => Assert.Equal(DetectorLevel.Quiet, level));
    }

    [Fact]
    public void A_few_lost_frames_are_tolerated_and_many_are_a_fault()
    {
        var causes = new Dictionary<int, ChannelQuality>();
        var bench = new DetectorBench
        {
            IsLost = frame => frame < 60 * 250 ? frame % 500 is 100 or (> 300 and < 330) : frame % 3 == 0,
            OnRevision = detector => causes[detector.Trace.Second] = detector.Quality.Cause,
        };

        bench.Play(DetectorBench.Synthetic(70));

        Assert.All(bench.LevelsBetween(25, 59), level => Assert.Equal(DetectorLevel.Quiet, level));
        Assert.Equal((DetectorLevel.Blind, ChannelQuality.LostFrames), (bench.Levels[65], causes[65]));
    }

    [Theory]
    [InlineData(Profile.Wearable)]
    [InlineData(Profile.Paper)]
    public void The_millivolts_of_a_convulsion_make_no_channel_bad(Profile profile)
    {
        float[][] eeg = DetectorBench.Synthetic(60, (PatternKind.Convulsion, 10, 50));
        var chance = new Random(2);
        Array.ForEach(eeg, samples => DetectorBench.Alter(samples, 30, 60, (_, value) => value + (10_000 * (chance.NextDouble() - 0.5))));

        var bench = new DetectorBench(profile) { OnRevision = detector => Assert.Equal(8, detector.Quality.GoodCount) }.Play(eeg);

        Assert.Equal(60, bench.Detector.Seconds);
    }

    private static void Spoil(DetectorBench bench, ChannelQuality fault, int[] channels, double from, double to)
    {
        float[][] eeg = DetectorBench.Synthetic(180);
        bench.LeadOff = t => fault == ChannelQuality.LeadOff && t >= from && t < to ? channels.Sum(channel => 1 << channel) : 0;
        foreach (int channel in channels)
        {
            DetectorBench.Alter(eeg[channel], from, to, (t, value) => fault switch
            {
                ChannelQuality.Flat => 0,
                ChannelQuality.Saturated => 200_000,
                ChannelQuality.Mains => value + (8000 * Math.Sin(Math.Tau * 59 * t)),
                _ => 40 * value,
            });
        }

        bench.Play(eeg);
    }
}
