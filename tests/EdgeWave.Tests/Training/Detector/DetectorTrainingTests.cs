using System.Text.Json;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Core.Profiles;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Core;
using EdgeWave.Training.Detector;
using EdgeWave.Training.Detector.Augmentation;

namespace EdgeWave.Tests.Training.Detector;

public class DetectorTrainingTests
{
    private static readonly Montage Head = Montage.Wearable();

    [Fact]
    public void The_gradient_is_the_slope_of_the_score()
    {
        var random = new Random(1);
        var network = new Network(InputChoice.Default, InputScale.Unit());
        for (int i = 0; i < network.Parameters.Length; i++)
        {
            network.Parameters[i] = 0.2f * (random.NextSingle() - 0.5f);
        }

        var frame = new FeatureFrame(0, [.. Enumerable.Range(0, (Head.Count + 1) * Feature.Count).Select(_ => (sbyte)random.Next(-3, 4))], 0b1011_0111, 0);
        float[] gradient = new float[network.Parameters.Length];
        float score = network.Score(Head, frame);
        network.AddGradient(1, gradient);

        Assert.All(gradient, (slope, i) =>
        {
            const float Nudge = 1e-4f;
            network.Parameters[i] += Nudge;
            Assert.Equal((network.Score(Head, frame) - score) / Nudge, slope, tolerance: 0.01);
            network.Parameters[i] -= Nudge;
        });
    }

    [Fact]
    public void The_cores_integers_score_as_the_trained_network_does()
    {
        FeatureTrack track = FeatureTrack.Of(new Person("a", "b"), new Copy(Variation.Original, new Take(Head, Eeg(1), [new Seizure(80, 30)])));
        Network network = NetworkFit.Of(new TrainingSet([track]), InputChoice.Default, seed: 1);
        var scores = new Dictionary<int, double>();
        var bench = new DetectorBench { OnRevision = detector => scores[detector.Trace.Second] = detector.Trace.Score / 256.0 };
        ((WearableAnalysis)bench.Detector.Analysis).NeverTakesTurns = true;

        // With no alarm the baselines are never held, as in training.
        Assert.Equal(ModelProblem.None, bench.Detector.LoadModel(ClassifierFile.Of(network, new Thresholds { Alarm = Thresholds.Never })));
        bench.Play(Eeg(1));

        Assert.All(track.Frames.SkipLast(1), frame =>
        {
            // Rounding can make another channel lead among those that score alike, far under any threshold.
            double expected = network.Score(Head, frame) - (frame.Penalty / 256.0);
            Assert.Equal(expected, scores[frame.Second], tolerance: expected < -4 ? 0.8 : 0.2);
        });
    }

    [Fact]
    public void What_a_set_holds_has_no_say_in_the_model_that_scores_it()
    {
        byte[] ModelWithoutVolunteers(PatternKind theirPattern)
        {
            using ScratchFolder patients = new(), volunteers = new();
            Write(patients, "first", 1);
            Write(patients, "second", 2);
            WearableEdf.WriteLabelled(volunteers, "third_1", new SyntheticEeg(Head, 125, 3, Pattern.Of(theirPattern, Head, 60, 50, 3)).ReadAll());
            DetectorCorpus corpus = DetectorCorpus.Of([.. Catalogue.Of(patients.Root).Entries, .. Catalogue.Of(volunteers.Root).Entries], new(), _ => { }, _ => { });
            CrossValidation validation = corpus.Validate(_ => { });
            Fold fold = Assert.Single(validation.Folds, fold => fold.Set is not null);
            Assert.Contains(corpus.Tracks, track => track.Donor?.Patient == "third");
            return validation.ModelOf(fold);
        }

        // An unmarked seizure would raise the thresholds, if they looked at it.
        (byte[] calm, byte[] seizing) = (ModelWithoutVolunteers(PatternKind.Alpha), ModelWithoutVolunteers(PatternKind.TemporalSeizure));

        Assert.Equal(calm, seizing);
    }

    [Theory]
    [InlineData(80, 0, "Wrote")]
    [InlineData(500, 20, "lies after the recording's end")]
    public void A_seizure_of_no_length_or_past_the_end_stops_nothing(double onset, double duration, string said)
    {
        using var scratch = new ScratchFolder();
        Write(scratch, "first", 1);
        Write(scratch, "second", 2);
        WearableEdf.WriteLabelled(scratch, "third_1", Eeg(3));
        File.WriteAllText(scratch.PathOf("third_1_events.tsv"), $"onset\tduration\teventType\n{onset}\t{duration}\tsz\n");

        Outcome outcome = Outcome.OfEdgeWave("train", "detector", scratch.Root, "--out", scratch.PathOf("d.ewm"));

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains(said, outcome.Out + outcome.Error);
    }

    [Fact]
    public void Training_scores_each_patient_with_a_model_that_has_not_seen_them_and_goes_on_past_a_bad_file()
    {
        using var scratch = new ScratchFolder();
        Write(scratch, "first", 1);
        Write(scratch, "second", 2);
        File.WriteAllText(scratch.PathOf("cut_1.edf"), "0       ");
        SzCoreFile.Write(scratch.PathOf("cut_1_events.tsv"), [], 10);

        Outcome outcome = Outcome.OfEdgeWave("train", "detector", scratch.Root, "--out", scratch.PathOf("d.ewm"), "--json");

        JsonElement high = outcome.Json.GetProperty("leftOut")[2];
        Assert.Equal(("high", 2), (high.GetProperty("sensitivity").GetString(), high.GetProperty("score").GetProperty("found").GetInt32()));
        Assert.Matches(@"left out \S*cut_1.edf: ", outcome.Error);
        Assert.Equal(1, Outcome.OfEdgeWave("replay", scratch.PathOf("first_1.edf"), "--model", scratch.PathOf("d.ewm"), "--json").Json.GetProperty("events").GetArrayLength());
    }

    [Fact]
    public void One_patient_is_too_few_and_no_file_is_written()
    {
        using var scratch = new ScratchFolder();
        Write(scratch, "first", 1);

        Outcome.OfEdgeWave("train", "detector", scratch.Root, "--out", scratch.PathOf("d.ewm")).AssertRefused("two or more patients");
        Assert.False(File.Exists(scratch.PathOf("d.ewm")));
    }

    [SkippableFact]
    public void The_shipped_detector_keeps_its_figures_on_the_recordings_that_it_was_trained_on()
    {
        JsonElement patients = Outcome.OfEdgeWave("evaluate", Spliced.Folder, "--json").Json;

        // No claim of accuracy: this catches a change to the core that the classifier was not trained again for.
        Assert.InRange(patients.GetProperty("truePositives").GetInt32(), 90, 108);
        Assert.InRange(patients.GetProperty("falsePositives").GetInt32(), 0, 4);
        Assert.InRange(patients.GetProperty("medianLatencySeconds").GetDouble(), 0, 13);
    }

    private static float[][] Eeg(int seed) => new SyntheticEeg(Head, 120, seed, Pattern.Of(PatternKind.TemporalSeizure, Head, 80, 30, seed)).ReadAll();

    private static void Write(ScratchFolder scratch, string patient, int seed) => WearableEdf.WriteLabelled(scratch, $"{patient}_1", Eeg(seed), new Seizure(80, 30));
}
