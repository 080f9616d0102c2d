using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Sim.Replay;

public class ReplayerTests
{
    private static readonly ReplayOptions Wearable = new(new DetectorSettings(Profile.Wearable, Montage.Wearable()));

    [SkippableFact]
    public void A_real_temporal_seizure_alarms_within_30_seconds_whatever_the_clock_and_the_mains()
    {
        var frames = FrameSource.Open(Needs.Shared("eeg/michigan/temporal.edf"), Profile.Wearable);
        var options = new ReplayOptions(frames.SettingsFor(Profile.Wearable));
        double alarmAt = Replayer.Run(frames, options).AlarmTimes.First();

        Assert.InRange(alarmAt, 350, 380);
        Assert.All([(-0.02, 50), (-0.02, 60), (0.02, 50), (0.02, 60)], ((double Error, int Hz) world) =>
            Assert.Equal(alarmAt, Replayer.Run(frames, options with { ClockError = world.Error, HumMicrovolts = 500, HumHz = world.Hz }).AlarmTimes.First(), tolerance: 4));
    }

    [SkippableFact]
    public void A_discharge_from_the_first_second_of_a_short_file_is_an_event_with_no_alarm()
    {
        var frames = FrameSource.Open(Needs.Shared("eeg/absence/discharge.edf"), Profile.Wearable);
        ReplayEvent discharge = Assert.Single(Replayer.Run(frames, new ReplayOptions(frames.SettingsFor(Profile.Wearable))).Events);

        Assert.Null(discharge.AlarmAt);
        Assert.InRange(discharge.Onset, 0, 1.1);
        Assert.InRange(discharge.End, 5, frames.DurationSeconds);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    [InlineData(-0.02)]
    public void The_detector_meets_each_moment_of_the_recording_at_its_own_time(double clockError)
    {
        const int PulseFrame = 7550;
        float[][] microvolts = new SyntheticEeg(Montage.Wearable(), 33, seed: 1).ReadAll();
        microvolts[0][PulseFrame] += 50_000;
        var loudest = (Counts: 0, Seconds: 0.0);

        Replayer.Run(EegSource.Of(Montage.Wearable(), microvolts), Wearable with
        {
            ClockError = clockError,
            OnRevision = (detector, seconds) =>
            {
                (int index, int counts) = detector.Signal.Channels[0].Take(detector.Signal.Length).Index().MaxBy(sample => sample.Item);
                double before = (detector.Signal.Length - index) / (Sampling.SlowSamplesPerSecond * (1 + clockError));
                loudest = counts > loudest.Counts ? (counts, seconds - before) : loudest;
            },
        });

        Assert.Equal((double)PulseFrame / Sampling.FramesPerSecond, loudest.Seconds, tolerance: 0.05);
    }

    [Fact]
    public void The_end_of_a_recording_is_no_fault_and_its_last_second_is_judged()
    {
        int lastSecond = 0;
        ReplayResult result = Replayer.Run(new SyntheticEeg(Montage.Wearable(), 40, seed: 1), Wearable with { OnRevision = (detector, _) => lastSecond = detector.Seconds });

        Assert.Equal(["warming-up", "ok"], result.States.Select(change => change.State));
        Assert.Equal((40, 0, 0), (lastSecond, result.BlindSeconds, result.LostFrames));
        Assert.InRange(result.States[1].At, 10, 30);
        Assert.Empty(result.Caveats);
    }

    [Fact]
    public void A_gap_in_the_recording_is_a_fault_of_dropped_frames()
    {
        ReplayResult result = Replayer.Run(new WithGap(new SyntheticEeg(Montage.Wearable(), 70, seed: 1), 40, 50), Wearable);

        Assert.InRange(result.States.Single(change => change.Cause == "dropped-frames").At, 40, 43);
        Assert.Equal("ok", result.States[^1].State);
        Assert.InRange(result.States[^1].At, 50, 56);
    }

    [Fact]
    public void One_channel_is_replayed_and_the_networks_are_said_not_to_run()
    {
        var montage = new Montage([Electrodes.Find("Fpz")], [Electrodes.Find("Cz")]);
        ReplayResult result = Replayer.Run(new SyntheticEeg(montage, 40, seed: 1), new ReplayOptions(new DetectorSettings(Profile.Wearable, montage)));

        Assert.Equal("ok", result.States[^1].State);
        Assert.Contains("2 or more channels", Assert.Single(result.Caveats));
    }

    private sealed record WithGap(SyntheticEeg Eeg, int From, int To) : IEegSource
    {
        public Montage Montage => Eeg.Montage;

        public double DurationSeconds => Eeg.DurationSeconds;

        public IEnumerable<EegBlock> Blocks(double rateHz) => Eeg.Blocks(rateHz).Select((block, second) => block with { IsGap = second >= From && second < To });
    }
}
