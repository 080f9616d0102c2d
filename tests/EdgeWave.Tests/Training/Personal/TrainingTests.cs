using EdgeWave.Recordings.Frames;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;
using static MathNet.Numerics.Combinatorics;

namespace EdgeWave.Tests.Training.Personal;

public class TrainingTests
{
    private static readonly Lazy<Dictionary<Target, TrainingSet>> Sets = new(() =>
    {
        using ScratchFolder folder = PlantedWearer.Folder(3);
        return Enum.GetValues<Target>().ToDictionary(target => target, target => PlantedWearer.Read(folder, target));
    });

    private static readonly Lazy<Dictionary<Target, TrainedModel>> Models = new(() => Sets.Value.ToDictionary(set => set.Key, set => PlantedWearer.Train(set.Value)));

    [Theory]
    [InlineData(Target.Seizure)]
    [InlineData(Target.Preictal)]
    public void What_was_planted_is_found_on_held_out_data(Target target)
    {
        TrainingReport report = Models.Value[target].Report;
        Assert.True(report.BetterThanChance);
        Assert.InRange(report.HeldOut.Mcc, 0.5, 1);
    }

    [Theory]
    [InlineData(Target.Seizure)]
    [InlineData(Target.Preictal)]
    public void With_shuffled_labels_the_whole_training_reports_chance(Target target)
    {
        // The EEG is shuffled under the labels, five seconds at a time, so that the folds keep their sizes.
        TrainingSet set = Sets.Value[target];
        TrainingReport[] reports =
        [
            .. Enumerable.Range(1, 3).Select(seed =>
            {
                IEnumerable<Window> shuffled = set.Windows.Chunk(5).SelectPermutation(new Random(seed)).SelectMany(run => run);
                return PlantedWearer.Train(set with { Windows = [.. set.Windows.Zip(shuffled, (labelled, other) => labelled with { Samples = other.Samples })] }).Report;
            }),
        ];
        Assert.All(reports, report => Assert.Contains(report.Caveats, caveat => caveat.Contains("no better than chance")));
        Assert.InRange(reports.Average(report => report.HeldOut.Mcc), -0.2, 0.2);
    }

    [Theory]
    [InlineData("naive Bayes")]
    [InlineData("TF-IDF")]
    public void The_papers_classifiers_find_the_planted_waveform_by_its_counts_alone(string classifier) => Assert.InRange(
        Models.Value[Target.Preictal].Report.Candidates.Where(candidate => candidate.Classifier.StartsWith(classifier, StringComparison.Ordinal)).Max(candidate => candidate.Mcc), 0.5, 1);

    [Fact]
    public void Of_the_bands_that_tell_a_seizure_apart_perfectly_its_own_is_chosen() => Assert.Equal("theta", Models.Value[Target.Seizure].Report.Band.Name);

    [Fact]
    public void The_same_seed_gives_the_same_model() => Assert.Equal(Models.Value[Target.Seizure].File, PlantedWearer.Train(Sets.Value[Target.Seizure]).File);

    [Fact]
    public void No_seizure_is_split_between_folds_and_each_folds_background_is_one_stretch_of_time()
    {
        var folds = new Folds(Sets.Value[Target.Seizure], bagWindows: 3, fewestEpisodes: 2);
        int[] background = [.. folds.Windows.Where(window => !window.IsTarget).Select(window => window.Fold)];
        Assert.Equal([(0, 0), (1, 1), (2, 2)], folds.Windows.Where(window => window.IsTarget).Select(window => (window.Episode, window.Fold)).Distinct());
        Assert.Equal(background.Order(), background);
    }

    [Fact]
    public void Two_seizures_are_enough_even_with_a_dead_channel_which_is_left_out()
    {
        static float[][] WithDeadChannel(int seed) => [.. PlantedWearer.Recording(seed).Select((channel, index) => index == 4 ? new float[channel.Length] : channel)];
        using ScratchFolder folder = PlantedWearer.Folder(2, WithDeadChannel);
        List<string> warnings = [];
        TrainedModel model = PlantedWearer.Train(PlantedWearer.Read(folder, Target.Seizure, warnings.Add));
        var unseen = FrameSource.Open(PlantedWearer.Write(folder, "unseen", WithDeadChannel(9)), EdgeWave.Core.Profile.Wearable);
        Assert.Contains(warnings, warning => warning.Contains("dead inputs: 5 (Fp2-F8)", StringComparison.Ordinal));
        Assert.InRange(Assert.Single(model.AlarmTimes(unseen)), PlantedWearer.OnsetSecond, PlantedWearer.OnsetSecond + 12);
    }

    [Fact]
    public void The_threshold_rises_above_background_that_looks_like_a_seizure_unless_false_alarms_are_allowed()
    {
        static ScoredBag[] Run(int recording, int episode, int seconds, Func<int, double> score) =>
            [.. Enumerable.Range(0, seconds).Select(second => new ScoredBag(new Window(recording, second, episode, []), score(second)))];
        ScoredBag[] heldOut = [.. Run(0, Window.Background, 3600, second => second is >= 100 and < 160 ? 3 : -2), .. Run(1, 0, 60, _ => 4)];
        Assert.InRange(AlarmRule.From(heldOut, falseAlarmsPerDay: 1, heedsDefault: false).Threshold, 3, 3.5);
        Assert.InRange(AlarmRule.From(heldOut, falseAlarmsPerDay: 24, heedsDefault: false).Threshold, 0, 1.2);
    }
}
