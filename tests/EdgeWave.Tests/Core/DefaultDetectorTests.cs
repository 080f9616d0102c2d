using System.Text.Json;
using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Training.Detector;

namespace EdgeWave.Tests.Core;

/// <summary>What the built-in model must and must not alarm on.</summary>
public class DefaultDetectorTests
{
    private const int MichiganOnset = 350;

    [SkippableTheory]
    [InlineData(0.25)]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(4)]
    public void A_real_seizure_alarms_at_any_gain_and_nothing_before_it(double gain) =>
        Assert.InRange(Play(Read("michigan/temporal").Stretched(1, gain)).FirstAlarm.Value, MichiganOnset, MichiganOnset + 16);

    [SkippableFact]
    public void One_channel_is_quiet_for_fifty_minutes_and_then_finds_its_seizure() => Assert.InRange(Play(Read("hour/chb01_03")).FirstAlarm.Value, 2996, 3020);

    [SkippableTheory]
    [InlineData("healthy/S005", 1)]
    [InlineData("healthy/S006", 3)]
    [InlineData("eegmat/eegmat21", 1)]
    public void A_real_seizure_on_any_one_electrode_raises_no_alarm(string volunteer, double gain)
    {
        Take seizure = Read("michigan/temporal"), calm = Read(volunteer).Between(0, 220);
        int best = Enumerable.Range(0, seizure.Montage.Count).MaxBy(channel => Take.LevelOf(seizure.Samples(channel, 360, 430)));

        Assert.All(calm.Sites, electrode =>
        {
            Take take = calm.Copy();
            take.AddAt(electrode, 100, seizure.Samples(best, MichiganOnset, MichiganOnset + 100), gain);
            Assert.Null(Play(take).FirstAlarm);
        });
    }

    [SkippableTheory]
    [InlineData("healthy/S005")]
    [InlineData("healthy/S007")]
    [InlineData("eegmat/eegmat21")]
    public void A_real_absence_over_another_person_alarms_once_it_has_lasted(string volunteer)
    {
        Take absence = Read("sparcnet/sz1"), take = Read(volunteer).Between(0, 100);
        for (int channel = 0; channel < take.Montage.Count; channel++)
        {
            take.Add(channel, 60, absence.Samples(channel, 23, 47), gain: 1, fadeSeconds: 0.2);
        }

        Assert.InRange(Play(take).FirstAlarm.Value, 63, 75);
    }

    // It was trained on these, so this is no figure of accuracy: it catches a change to the core that the model was not trained again for.
    [SkippableTheory]
    [InlineData("bissau", 1)]
    [InlineData("eegmat", 0)]
    [InlineData("healthy", 0)]
    [InlineData("muse", 1)]
    public void Seizure_free_people_are_left_in_peace(string set, int mostFalseAlarms)
    {
        JsonElement score = Outcome.OfEdgeWave("evaluate", Needs.Shared($"eeg/{set}"), "--json").Json.GetProperty("strict");

        Assert.InRange(score.GetProperty("falseAlarms").GetInt32(), 0, mostFalseAlarms);
        Assert.InRange(score.GetProperty("falsePossibles").GetInt32(), 0, 1 + score.GetProperty("seizureFreeHours").GetDouble());
    }

    [Theory]
    [InlineData(PatternKind.Walking)]
    [InlineData(PatternKind.Chewing)]
    [InlineData(PatternKind.Running)]
    [InlineData(PatternKind.ToothBrushing)]
    public void Synthetic_daily_life_raises_no_alarm(PatternKind kind) =>
        Assert.All(Enumerable.Range(1, 100), seed => Assert.Null(Play(Synthetic(kind, 60, seed)).FirstAlarm));

    [Fact]
    public void A_synthetic_convulsion_alarms_by_its_muscle_alone_within_fifteen_seconds() => Assert.All(Enumerable.Range(1, 10), seed =>
    {
        DetectorBench bench = Play(Synthetic(PatternKind.Convulsion, 40, seed), isClassifierSilent: true);

        Assert.InRange(bench.FirstAlarm.Value, 60, 75);
        Assert.Equal((1, AlarmReason.Convulsion), (bench.Detector.Seizure.Number, bench.Detector.Seizure.Reason));
        Assert.Equal(AlarmReason.None, bench.Detector.PossibleSeizure.Reason);
    });

    [Theory]
    [InlineData(10)]
    [InlineData(15)]
    public void A_convulsion_alarms_also_when_frames_are_lost_too_often_to_measure_muscle(int everyFrames)
    {
        var bench = new DetectorBench { IsLost = frame => frame % everyFrames == everyFrames - 1 };
        bench.Detector.LoadModel(FeatureTrack.SilentModel);
        bench.Detector.Shed = OptionalStages.SpikeWave;

        bench.Play(Synthetic(PatternKind.Convulsion, 40, seed: 1).Microvolts);

        Assert.Equal(DetectorLevel.Quiet, bench.Levels[55]);
        Assert.InRange(bench.FirstAlarm ?? 0, 60, 80);
    }

    [Fact]
    public void A_brief_one_is_only_possible()
    {
        DetectorBench bench = Play(Synthetic(PatternKind.Convulsion, 9, seed: 1), isClassifierSilent: true);

        SeizureEvent possible = bench.Detector.PossibleSeizure;
        Assert.Null(bench.FirstAlarm);
        Assert.Equal((1, false, AlarmReason.Convulsion), (possible.Number, possible.IsOngoing, possible.Reason));
        Assert.InRange(possible.OnsetSecond, 57, 63);
        Assert.InRange(possible.EndSecond, 65, 71);
    }

    [Fact]
    public void Millivolts_of_movement_without_muscle_are_no_convulsion()
    {
        Take take = Synthetic(PatternKind.Alpha, 1, seed: 1);
        Array.ForEach(take.Microvolts, samples => DetectorBench.Alter(samples, 60, 120, (t, value) => value + (2000 * Math.Sin(Math.Tau * 2.5 * t))));

        Assert.Null(Play(take, isClassifierSilent: true).FirstAlarm);
    }

    private static Take Synthetic(PatternKind kind, double seconds, int seed) =>
        new(Montage.Wearable(), new SyntheticEeg(Montage.Wearable(), seconds + 95, seed, Pattern.Of(kind, Montage.Wearable(), 60, seconds, seed)).ReadAll(), []);

    private static Take Read(string recording)
    {
        FrameSource source = FrameSource.Open(Needs.Shared($"eeg/{recording}.edf"), Profile.Wearable);
        return new Take(source.Montage, source.ReadAll(), []);
    }

    private static DetectorBench Play(Take take, bool isClassifierSilent = false)
    {
        var bench = new DetectorBench(new DetectorSettings(Profile.Wearable, take.Montage));
        if (isClassifierSilent)
        {
            bench.Detector.LoadModel(FeatureTrack.SilentModel);
        }

        return bench.Play(take.Microvolts);
    }
}
