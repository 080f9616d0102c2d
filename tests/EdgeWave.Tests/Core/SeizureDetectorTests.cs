using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Core;

public class SeizureDetectorTests
{
    private const int MichiganOnset = 350;

    [Fact]
    public void The_known_answer_is_current() => Assert.Equal(KnownAnswer.Expected, KnownAnswer.Compute());

    [Fact]
    public void Senseless_settings_are_refused_at_start_up()
    {
        Assert.Throws<ArgumentException>(() => new SeizureDetector(new DetectorSettings(Profile.Paper, Montage.Wearable()) { MainsHz = 55 }));
        Assert.Throws<ArgumentException>(() => new SeizureDetector(new DetectorSettings(Profile.Wearable, Montage.Wearable()) { SpikeWaveAlarmSeconds = 0 }));
    }

    [Theory]
    [InlineData(Profile.Wearable, 25)]
    [InlineData(Profile.Paper, 180)]
    public void The_detector_warms_up_for_as_long_as_it_says(Profile profile, int seconds)
    {
        DetectorBench bench = new DetectorBench(profile).Play(DetectorBench.Synthetic(seconds + 2));

        Assert.Equal(seconds, bench.Detector.WarmUpSeconds);
        Assert.Equal([DetectorLevel.WarmingUp, DetectorLevel.Quiet], bench.LevelsBetween(seconds - 1, seconds));
    }

    [Fact]
    public void A_temporal_seizure_warns_then_alarms_and_is_one_event_with_its_side_and_its_end()
    {
        DetectorBench bench = new DetectorBench().Play(SyntheticEeg.Demo().ReadAll());

        SeizureEvent seizure = bench.Detector.Seizure;
        Assert.Equal(DetectorLevel.Warning, bench.Levels[bench.FirstAlarm.Value - 1]);
        Assert.Equal((1, false, SeizureKind.Focal, Regions.LeftTemporal), (seizure.Number, seizure.IsOngoing, seizure.Kind, seizure.Origin));
        Assert.InRange(seizure.OnsetSecond - SyntheticEeg.DemoOnsetSeconds, -2, 10);
        Assert.InRange(seizure.EndSecond - SyntheticEeg.DemoOnsetSeconds - SyntheticEeg.DemoSeizureSeconds, -10, 5);
        Assert.InRange(seizure.OriginX, -100, -40);
    }

    [Fact]
    public void A_seizure_of_six_minutes_does_not_become_the_baseline()
    {
        DetectorBench bench = new DetectorBench().Play(DetectorBench.Synthetic(430, (PatternKind.TemporalSeizure, 60, 360)));

        Assert.Equal(1, bench.Detector.Seizure.Number);
        Assert.InRange(bench.Detector.Seizure.EndSecond, 400, 425);
    }

    [SkippableTheory]
    [InlineData(0)]
    [InlineData(4)]
    public void Millivolts_of_muscle_and_movement_do_not_silence_a_real_seizure(int secondsAfterOnset)
    {
        float[][] eeg = Michigan();
        var chance = new Random(secondsAfterOnset);
        Pattern.Of(PatternKind.Convulsion, Montage.Wearable(), MichiganOnset + secondsAfterOnset, 80, secondsAfterOnset).AddTo(eeg);
        Array.ForEach(eeg, samples => DetectorBench.Alter(samples, MichiganOnset + secondsAfterOnset, 430, (_, value) => value + (6000 * (chance.NextDouble() - 0.5))));

        DetectorBench bench = new DetectorBench().Play(eeg);

        Assert.InRange(bench.FirstAlarm.Value, MichiganOnset, MichiganOnset + 20);
        Assert.All(bench.LevelsBetween(bench.FirstAlarm.Value, 430), level => Assert.Equal(DetectorLevel.Alarm, level));
    }

    [SkippableFact]
    public void A_real_seizure_is_found_as_soon_as_the_detector_is_armed() =>
        Assert.InRange(new DetectorBench().Play([.. Michigan().Select(samples => samples[(250 * (MichiganOnset - 30))..])]).FirstAlarm.Value, 30, 60);

    [SkippableFact]
    public void A_higher_sensitivity_alarms_sooner()
    {
        // On one channel the evidence comes slowly enough to tell.
        FrameSource source = FrameSource.Open(Needs.Shared("eeg/hour/chb01_03.edf"), Profile.Wearable);
        float[][] eeg = [source.ReadAll()[0][(250 * 2800)..(250 * 3060)]];

        int[] alarms = [.. new[] { Sensitivity.High, Sensitivity.Normal, Sensitivity.Low }.Select(sensitivity =>
            new DetectorBench(new DetectorSettings(Profile.Wearable, source.Montage) { Sensitivity = sensitivity }).Play(eeg).FirstAlarm.Value)];

        Assert.Equal(alarms.Order(), alarms);
        Assert.True(alarms[0] < alarms[2]);
    }

    [Theory]
    [InlineData(PatternKind.Blinks)]
    [InlineData(PatternKind.Chewing)]
    [InlineData(PatternKind.ElectrodePops)]
    [InlineData(PatternKind.Alpha)]
    [InlineData(PatternKind.Spindles)]
    [InlineData(PatternKind.KComplexes)]
    [InlineData(PatternKind.SlowWaves)]
    [InlineData(PatternKind.Movement)]
    public void Harmless_patterns_raise_no_alarm(PatternKind kind) => Assert.Null(new DetectorBench().Play(DetectorBench.Synthetic(150, (kind, 60, 80))).FirstAlarm);

    [SkippableTheory]
    [InlineData("eeg/openbci/v6-blinks-jaw-alpha.txt")]
    [InlineData("eeg/formats/short_psg.edf")]
    public void Real_blinks_jaw_clenches_alpha_and_a_sleep_recorder_raise_no_alarm(string path)
    {
        FrameSource source = FrameSource.Open(Needs.Shared(path), Profile.Wearable);

        DetectorBench bench = new DetectorBench(new DetectorSettings(Profile.Wearable, source.Montage)).Play(source.ReadAll());

        Assert.Contains(DetectorLevel.Quiet, bench.Levels.Values);
        Assert.Null(bench.FirstAlarm);
    }

    [Fact]
    public void Too_small_an_allowance_is_a_fault_and_not_silence()
    {
        DetectorBench bench = new DetectorBench().Play(DetectorBench.Synthetic(40));

        bench.Allowance = 450;
        Assert.Equal(DetectorLevel.Overrun, bench.Play(DetectorBench.Synthetic(6)).Detector.Level);
        bench.Allowance = SeizureDetector.FrameAllowance;
        Assert.Equal(DetectorLevel.Quiet, bench.Play(DetectorBench.Synthetic(3)).Detector.Level);
    }

    [Fact]
    public void With_every_optional_stage_shed_a_seizure_is_still_found_and_placed()
    {
        var bench = new DetectorBench();
        bench.Detector.Shed = OptionalStages.Codebook | OptionalStages.Networks | OptionalStages.SpikeWave;

        bench.Play(SyntheticEeg.Demo().ReadAll());

        Assert.Equal((1, Regions.LeftTemporal), (bench.Detector.Seizure.Number, bench.Detector.Seizure.Origin));
    }

    [Theory]
    [InlineData(Profile.Wearable, 1)]
    [InlineData(Profile.Wearable, 32)]
    [InlineData(Profile.Paper, 1)]
    [InlineData(Profile.Paper, 32)]
    public void Huge_square_waves_on_any_number_of_channels_raise_the_alarm(Profile profile, int channelCount)
    {
        var montage = new Montage([.. Enumerable.Range(0, channelCount)], [.. Enumerable.Repeat(Electrodes.None, channelCount)]);
        var chance = new Random(channelCount);
        float[][] eeg = [.. Enumerable.Range(0, channelCount).Select(channel => Enumerable.Range(0, 225 * 250)
            .Select(frame => frame < 200 * 250 ? 60 * (chance.NextSingle() - 0.5f) : (frame / 23 % 2 == 0) == (channel % 8 < 6) ? 185_000f : -185_000f).ToArray())];

        DetectorBench bench = new DetectorBench(new DetectorSettings(profile, montage)) { Allowance = 20_000 }.Play(eeg);

        Assert.InRange(bench.FirstAlarm.Value, 201, 220);
    }

    private static float[][] Michigan() => FrameSource.Open(Needs.Shared("eeg/michigan/temporal.edf"), Profile.Wearable).ReadAll();
}
