using EdgeWave.Core.Head;
using EdgeWave.Core.SpikeWave;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Core.SpikeWave;

public class SpikeWaveStageTests
{
    private const int Left = 0x0F;
    private const int Front = 0x33;

    private static float[] Discharge(double seconds) => new SyntheticDischarge { Seconds = seconds }.Render();

    [Theory]
    [InlineData(2.5, 300)]
    [InlineData(3, 150)]
    [InlineData(3, -300)]
    [InlineData(3, 20000)]
    [InlineData(4, 400)]
    public void A_discharge_is_found_with_its_times_and_channels(double rateHz, double microvolts)
    {
        float[] discharge = new SyntheticDischarge { Seconds = 8, FirstRateHz = rateHz, LastRateHz = rateHz, Microvolts = microvolts }.Render();
        StageRun.Found found = Assert.Single(StageRun.Find(Traces.Noise(8, 25).With(discharge, 6.3, onChannels: 0xEE)));
        Assert.InRange(found.Onset, 5, 7);
        Assert.InRange(found.End, 13, 15);
        Assert.Equal(0xEE, found.Channels);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void A_discharge_is_found_from_the_first_second(int channels) =>
        Assert.Equal(0, Assert.Single(StageRun.Find(Traces.Noise(channels, 5).With(Discharge(5), 0))).Onset);

    [Fact]
    public void Discharges_three_seconds_apart_are_counted_apart_and_a_long_one_once()
    {
        List<StageRun.Found> found = StageRun.Find(Traces.Noise(8, 80).With(Discharge(4), 3).With(Discharge(60), 10));
        Assert.Equal(2, found.Count);
        Assert.InRange(found[1].Onset, found[0].End, 11);
        Assert.InRange(found[1].End, 69, 71);
    }

    [Fact]
    public void A_discharge_stops_being_ongoing_within_five_seconds_of_its_end()
    {
        var run = new StageRun(Montage.Wearable());
        Assert.Single(run.Play(Traces.Noise(8, 13).With(Discharge(6), 2)));
        Assert.False(run.Stage.Discharge.IsOngoing);
    }

    [Fact]
    public void Slow_waves_that_follow_a_discharge_lengthen_it_by_five_seconds_at_most()
    {
        float[] waves = Traces.Of(20, seconds => 100 * Math.Sin(Math.Tau * 2.8 * seconds));
        Assert.InRange(Assert.Single(StageRun.Find(Traces.Noise(8, 30).With(Discharge(4), 2).With(waves, 6))).End, 5, 11);
    }

    [Theory]
    [InlineData(Left)]
    [InlineData(Front)]
    public void A_rhythm_on_one_side_or_only_at_the_front_is_not_generalized(int channels)
    {
        float[][] eeg = Traces.Noise(8, 12).With(Discharge(8), 2, channels);
        Assert.Empty(StageRun.Find(eeg));
        Assert.Single(StageRun.Find(eeg, SpikeWaveChecks.Spikes));
    }

    [Fact]
    public void With_one_side_dead_the_other_is_enough()
    {
        float[][] eeg = [.. Traces.Noise(4, 12).With(Discharge(8), 2), .. Enumerable.Repeat(new float[12 * Traces.Rate], 4)];
        Assert.Equal(Left, Assert.Single(StageRun.Find(eeg)).Channels);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(9)]
    [InlineData(13)]
    public void A_large_wave_without_spikes_is_no_discharge(double hertz)
    {
        float[] wave = Traces.Of(30, seconds => 150 * Math.Sin(Math.Tau * hertz * seconds));
        Assert.Empty(StageRun.Find(Traces.Noise(8, 30).With(wave, 0)));
        Assert.Empty(StageRun.Find(Traces.Noise(1, 30).With(wave, 0)));
    }

    [Theory]
    [InlineData(70)]
    [InlineData(170)]
    public void A_heartbeat_has_spikes_but_is_no_discharge(double beatsPerMinute)
    {
        float[] beats = Traces.Of(30, seconds => 100 * Math.Exp(-Math.Pow(((seconds % (60 / beatsPerMinute)) - 0.1) / 0.015, 2)));
        Assert.Empty(StageRun.Find(Traces.Noise(8, 30).With(beats, 0)));
    }

    [Fact]
    public void Synthetic_sleep_and_artefacts_are_no_discharge_on_eight_channels_or_on_one() =>
        Assert.All(
            from kind in Pattern.Harmless.Except([PatternKind.Walking, PatternKind.Running])
            from montage in new[] { Montage.Wearable(), StageRun.OneChannel }
            from seed in Enumerable.Range(1, 4)
            select (kind, montage, seed),
            test => Assert.Empty(StageRun.Find(new SyntheticEeg(test.montage, 60, test.seed, Pattern.Of(test.kind, test.montage, 2, 56, test.seed)).ReadAll())));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(37)]
    public void A_discharge_stays_one_when_every_other_second_is_dropped(int stepsInOddSeconds)
    {
        var run = new StageRun(Montage.Wearable()) { StepsAllowed = second => second % 2 == 1 ? stepsInOddSeconds : int.MaxValue };
        StageRun.Found found = Assert.Single(run.Play(Traces.Noise(8, 30).With(Discharge(20), 4)));
        Assert.Equal((4, 23), (found.Onset, found.End));
    }

    [Fact]
    public void A_board_that_never_has_time_for_a_whole_vote_still_finds_and_follows_a_discharge()
    {
        var run = new StageRun(Montage.Wearable()) { StepsAllowed = _ => 160 };
        StageRun.Found found = Assert.Single(run.Play(Traces.Noise(8, 30).With(Discharge(20), 4)));
        Assert.Equal(4, found.Onset, 1.0);
        Assert.Equal(24, found.End, 1.0);
    }

    [Fact]
    public void The_papers_method_votes_on_every_channel_and_takes_a_plain_wave_for_a_discharge()
    {
        var montage = new Montage([.. Enumerable.Range(0, 32)], [.. Enumerable.Repeat(Electrodes.None, 32)]);
        const int FirstAndLast = 1 | (1 << 31);
        float[][] quiet = [.. Traces.Noise(32, 8).Select(channel => channel.Select(value => value / 4).ToArray())];
        float[][] eeg = quiet.With(Traces.Of(4, seconds => 200 * Math.Sin(Math.Tau * 3 * seconds)), 2, FirstAndLast);
        Assert.Equal(FirstAndLast, Assert.Single(new StageRun(montage, SpikeWaveChecks.None).Play(eeg)).Channels);
    }
}
