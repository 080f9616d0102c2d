using System.Text.Json;
using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Models;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Tests.Core;
using EdgeWave.Tests.Recordings;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;
using static EdgeWave.Tests.Training.Personal.PlantedWearer;

namespace EdgeWave.Tests.Training.Personal;

/// <summary>What keeps a personal model from alarming on other EEG, and from hiding a seizure.</summary>
public class TrustTests
{
    private const int Unit = ChannelClassifier.ScoreUnit;

    [SkippableTheory]
    [InlineData("chb06")]
    [InlineData("chb16")]
    [InlineData("PN06")]
    public void A_patients_model_is_quiet_on_volunteers(string patient)
    {
        CatalogueEntry[] own = [.. Catalogue.Of(Spliced.Folder).Entries.Where(entry => entry.Patient == patient)];
        var model = new TrainedModel(TrainingSet.Read(own, new DataOptions { Target = Target.Seizure }, _ => { }, _ => { }), new TrainingOptions(), _ => { });
        Assert.InRange(model.Report.Alarms.Found, own.Length / 2, own.Length);
        Assert.Empty(Catalogue.Of(Needs.Shared("eeg/healthy")).Entries.SelectMany(entry => model.AlarmTimes(FrameSource.Open(entry.Path, Profile.Wearable))));
    }

    [Fact]
    public void The_frozen_model_of_version_2_finds_its_seizure_but_not_the_same_rhythm_on_one_electrode_or_unchanging()
    {
        static bool Sees(float[][] microvolts)
        {
            bool saw = false;
            var bench = new DetectorBench { OnRevision = detector => saw |= detector.Analysis.Codebooks.SeesSeizure };
            Assert.Equal(ModelProblem.None, bench.Detector.LoadModel(File.ReadAllBytes(SamplePath("personal", version: 2))));
            bench.Play(microvolts);
            return saw;
        }

        float[][] whole = Recording(seed: 9), calm = Looped(whole, 0, 50), loose = Looped(whole, 0, 50);
        DetectorBench.Alter(loose[1], OnsetSecond, EndSecond, (time, value) => value + (160 * ((5 * time % 1) - 0.5)));
        DetectorBench.Alter(loose[2], OnsetSecond, EndSecond, (time, value) => value - (160 * ((5 * time % 1) - 0.5)));
        Assert.Equal([true, false, false, false], new[] { whole, calm, loose, Looped(whole, OnsetSecond, EndSecond) }.Select(Sees));
    }

    [Fact]
    public void A_model_that_cannot_be_quiet_on_the_background_folder_is_refused_and_one_that_is_quiet_is_left_as_it_is()
    {
        using ScratchFolder wearer = Folder(3, Faint), other = new();
        string model = other.PathOf("personal.ewm");
        Outcome Train() => Outcome.OfEdgeWave("train", "personal", wearer.Root, "--out", model, "--background", other.Root, "--json");

        WearableEdf.Write(other.PathOf("alike.edf"), [.. Faint(1).Select((channel, i) => Enumerable.Range(1, 3).SelectMany(seed => Faint(seed)[i]).ToArray())]);
        Train().AssertRefused("the model is refused");
        Assert.False(File.Exists(model));

        WearableEdf.Write(other.PathOf("alike.edf"), Looped(Faint(7), 0, 50));
        Assert.Equal(0, Train().Json.GetProperty("background").GetProperty("alarmsAsTrained").GetInt32());
    }

    [Fact]
    public void An_alarm_that_nobody_has_judged_is_in_neither_class_and_a_false_one_is_background()
    {
        using ScratchFolder folder = Folder(3);
        Window[] ThirdWith(string type)
        {
            SzCoreFile.Write(folder.PathOf("wearer_3_events.tsv"), [new Seizure(OnsetSecond, EndSecond - OnsetSecond, type)], Seconds);
            return [.. Read(folder, Target.Seizure).Windows.Where(window => window.Recording == 2 && window.Second is >= OnsetSecond and < EndSecond)];
        }

        Assert.Empty(ThirdWith("unjudged_alarm"));
        Assert.Equal(EndSecond - OnsetSecond, ThirdWith("false_alarm").Count(window => window is { IsTarget: false, IsFalseAlarm: true }));
    }

    [Fact]
    public void Three_clips_of_the_wearable_make_a_model_that_finds_the_seizure_in_raw_EEG()
    {
        using var folder = new ScratchFolder();
        foreach (int seed in Enumerable.Range(1, 3))
        {
            WearableSignalTests.Write(folder.PathOf($"edgewave-{seed}.edf"), [.. Recording(seed).Select(channel => channel[((OnsetSecond - 12) * Rate)..((OnsetSecond + 18) * Rate)])]);
            SzCoreFile.Write(folder.PathOf($"edgewave-{seed}_events.tsv"), [new Seizure(12, 18)], 30);
        }

        TrainedModel model = Train(Read(folder, Target.Seizure));
        Assert.InRange(Assert.Single(model.AlarmTimes(FrameSource.Open(Write(folder, "unseen", Recording(9)), Profile.Wearable))), OnsetSecond, OnsetSecond + 12);
    }

    [Fact]
    public void A_habit_learnt_from_false_alarms_alone_no_longer_alarms_unless_it_lasts()
    {
        static float[][] Habit(int seed, int seconds)
        {
            float[][] channels = Looped(Recording(seed), 0, 50);
            for (int channel = 0; channel < channels.Length; channel++)
            {
                DetectorBench.Alter(channels[channel], 100, 100 + seconds, (time, value) => value + ((channel < 4 ? 110 : 30) * ((5 * time % 1) - 0.5)));
            }

            return channels;
        }

        using var folder = new ScratchFolder();
        foreach (int seed in Enumerable.Range(1, 5))
        {
            WearableEdf.Write(folder.PathOf($"night_{seed}.edf"), Habit(seed, 8));
            SzCoreFile.Write(folder.PathOf($"night_{seed}_events.tsv"), [new Seizure(100, 8, "false_alarm")], Seconds);
        }

        string model = folder.PathOf("habits.ewm");
        Outcome.OfEdgeWave("train", "personal", folder.Root, "--out", model).AssertRefused("--hold-back learns from background alone");
        JsonElement comparison = Outcome.OfEdgeWave("train", "personal", folder.Root, "--out", model, "--hold-back", "--json").Json.GetProperty("comparison");
        Assert.Equal((5, 0), (comparison.GetProperty("default").GetProperty("falseAlarms").GetInt32(), comparison.GetProperty("withModel").GetProperty("falseAlarms").GetInt32()));

        int? AlarmAt(int seconds, bool withModel)
        {
            var bench = new DetectorBench();
            Assert.Equal(ModelProblem.None, withModel ? bench.Detector.LoadModel(File.ReadAllBytes(model)) : ModelProblem.None);
            return bench.Play(Habit(9, seconds)).FirstAlarm;
        }

        Assert.Null(AlarmAt(8, withModel: true));
        Assert.InRange(AlarmAt(40, withModel: true).Value - AlarmAt(8, withModel: false).Value, 1, 10);
    }

    [Theory]
    [InlineData(false, 13)]
    [InlineData(true, 3)]
    public void A_habit_delays_the_alarm_by_10_s_and_a_convulsion_not_at_all(bool isConvulsing, int alarmSecond)
    {
        var evidence = new EvidenceAccumulator(new Thresholds(), Sensitivity.Normal, 100);
        Assert.Equal(alarmSecond, Enumerable.Range(1, 60).First(second =>
        {
            evidence.Add(second, 3 * Unit, 8, isConvulsing, isExplained: false, isHabit: true);
            return evidence.Alarm.Percent >= 100;
        }));
    }

    // A long discharge alarms only while the sum is above zero.
    [Fact]
    public void A_habit_takes_no_evidence_from_a_discharge()
    {
        var evidence = new EvidenceAccumulator(new Thresholds(), Sensitivity.Normal, 100);
        evidence.Add(1, Unit, 8, isConvulsing: false, isExplained: true, isHabit: true);
        Assert.Equal(Unit, evidence.Alarm.Sum);
    }

    [Fact]
    public void The_paper_profile_offers_the_papers_classifiers_and_a_band_of_muscle_draws_a_caution()
    {
        static float[][] Tense(int seed)
        {
            float[][] channels = Looped(Recording(seed), 0, 50);
            var chance = new Random(seed);
            DetectorBench.Alter(channels[1], OnsetSecond, EndSecond, (time, value) => value + (40 * chance.NextDouble() * Math.Sin(Math.Tau * 90 * time)));
            return channels;
        }

        using ScratchFolder folder = Folder(3, Tense);
        Outcome trained = Outcome.OfEdgeWave("train", "personal", folder.Root, "--out", folder.PathOf("paper.ewm"), "--profile", "paper", "--waveforms", "4", "--length", "20", "--json");
        string[] classifiers = [.. trained.Json.GetProperty("candidates").EnumerateArray().Select(candidate => candidate.GetProperty("classifier").GetString())];
        Assert.Contains("naive Bayes", classifiers);
        Assert.Contains("TF-IDF logistic regression, C = 1", classifiers);
        Assert.Contains("probably muscle", Outcome.OfEdgeWave("waveforms", folder.Root, "--report", folder.PathOf("page.html"), "--target", "seizure").Error);
    }

    private static float[][] Looped(float[][] channels, int fromSecond, int toSecond) =>
        [.. channels.Select(channel => Enumerable.Range(0, Seconds * Rate).Select(frame => channel[(fromSecond * Rate) + (frame % ((toSecond - fromSecond) * Rate))]).ToArray())];

    // A seizure that the default detector doubts, so that the alarms on it are the model's own.
    private static float[][] Faint(int seed)
    {
        float[][] channels = Looped(Recording(seed), 0, 50);
        for (int channel = 0; channel < 4; channel++)
        {
            DetectorBench.Alter(channels[channel], OnsetSecond, EndSecond, (time, value) => value + (30 * ((5 * time % 1) - 0.5)));
        }

        return channels;
    }
}
