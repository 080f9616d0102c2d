using System.Text.Json;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Core;
using EdgeWave.Training.Detector;

namespace EdgeWave.Tests.Training.Detector;

public class DetectorTrainingTests
{
    private static readonly Montage Head = Montage.Wearable();

    [Fact]
    public void The_gradient_is_the_slope_of_the_score()
    {
        var chance = new Random(1);
        var network = new Network(InputScale.Unit());
        for (int i = 0; i < Network.ParameterCount; i++)
        {
            network.Parameters[i] = 0.2f * (chance.NextSingle() - 0.5f);
        }

        var moment = new Moment(0, [.. Enumerable.Range(0, Feature.InContext + (3 * Feature.PerChannel)).Select(_ => (sbyte)chance.Next(-3, 4))], false);
        float[] gradient = new float[Network.ParameterCount];
        float score = network.Score(moment);
        network.AddGradient(moment, 1, gradient);

        Assert.All(gradient, (slope, i) =>
        {
            const float Nudge = 1e-4f;
            network.Parameters[i] += Nudge;
            Assert.Equal((network.Score(moment) - score) / Nudge, slope, tolerance: 0.01);
            network.Parameters[i] -= Nudge;
        });
    }

    [Fact]
    public void The_cores_integers_score_as_the_trained_network_does()
    {
        FeatureTrack track = FeatureTrack.Of("a", Variation.Original, new Take(Head, Eeg(1), [new Seizure(80, 30)]));
        Network network = NetworkFit.Of(new Lessons([track]), _ => true, seed: 1);
        byte[] file = ClassifierFile.Of(network);

        Assert.All(track.Moments, moment =>
        {
            int[] inputs = [.. moment.Inputs.Select(input => (int)input)];
            var classifier = new ChannelClassifier([.. inputs[Feature.InContext..].Chunk(Feature.PerChannel)], inputs[..Feature.InContext]);
            Assert.Equal(ModelProblem.None, classifier.Model.Load(file));
            DetectorBench.RunToEnd(classifier.Over(-1));
            Assert.Equal(network.Score(moment), classifier.Score / 256.0, tolerance: 0.15);
        });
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
        JsonElement volunteers = Outcome.OfEdgeWave("evaluate", Needs.Shared("eeg/healthy"), "--json").Json;

        // No claim of accuracy: this catches a change to the core that the classifier was not trained again for.
        Assert.InRange(patients.GetProperty("truePositives").GetInt32(), 90, 108);
        Assert.InRange(patients.GetProperty("falsePositives").GetInt32(), 0, 4);
        Assert.InRange(patients.GetProperty("medianLatencySeconds").GetDouble(), 0, 13);
        Assert.Equal(0, volunteers.GetProperty("falsePositives").GetInt32());
    }

    private static float[][] Eeg(int seed) => new SyntheticEeg(Head, 120, seed, Pattern.Of(PatternKind.TemporalSeizure, Head, 80, 30, seed)).ReadAll();

    private static void Write(ScratchFolder scratch, string patient, int seed) => WearableEdf.WriteLabelled(scratch, $"{patient}_1", Eeg(seed), new Seizure(80, 30));
}
