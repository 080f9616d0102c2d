using System.Text.Json;
using System.Text.RegularExpressions;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Core.SpikeWave;
using EdgeWave.Recordings.Events;
using EdgeWave.Tests.Core.SpikeWave;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Training.SpikeWave;

public sealed class TrainSpikeWaveTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string ModelPath => _folder.PathOf("model.ewm");

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void The_default_model_is_what_its_command_makes()
    {
        string source = _folder.PathOf("source.cs");
        Assert.Equal(0, Outcome.OfEdgeWave("train", "spike-wave", Needs.Shared("eeg/healthy"), "--out", ModelPath, "--source", source).ExitCode);
        Assert.Equal(File.ReadAllText(Repository.PathOf("firmware/EdgeWave.Core/SpikeWave/DefaultNeighbours.g.cs")), File.ReadAllText(source));
    }

    [Fact]
    public void With_nothing_marked_a_new_table_is_built_from_synthetic_discharges()
    {
        Write("rest", Traces.Noise(8, 60));
        JsonElement result = Train().Json;
        Assert.Equal("synthetic", result.GetProperty("discharges").GetString());
        Assert.InRange(result.GetProperty("crossValidated").GetProperty("sensitivity").GetDouble(), 0.7, 1);
        Assert.InRange(result.GetProperty("crossValidated").GetProperty("specificity").GetDouble(), 0.7, 1);
        Assert.Single(FindWithModel(Traces.Noise(8, 10).With(new SyntheticDischarge().Render(), 1)));
    }

    [Fact]
    public void A_wearers_marks_teach_it_a_discharge_too_small_for_the_default_model()
    {
        static float[][] Faint(int seconds, int seed) => [.. Traces.Noise(8, seconds, seed).Select(channel => channel.Select(value => value / 8).ToArray())];
        static float[] Small(int seed) => new SyntheticDischarge { Microvolts = 70, FirstRateHz = 4, LastRateHz = 4, Seed = seed }.Render();
        Seizure[] marks = [.. Enumerable.Range(0, 10).Select(i => new Seizure(10 + (20 * i), 7))];
        Write("wearer", marks.Aggregate(Faint(210, 1), (eeg, mark) => eeg.With(Small((int)mark.Onset), mark.Onset)), marks);
        float[][] later = Faint(12, 2).With(Small(999), 2);

        JsonElement result = Train().Json;

        Assert.Equal(("marked", NeighbourTable.MaxRows), (result.GetProperty("discharges").GetString(), result.GetProperty("rows").GetInt32()));
        Assert.Empty(StageRun.Find(later));
        Assert.Single(FindWithModel(later));
    }

    [Fact]
    public void An_unreadable_recording_is_left_out_with_a_warning()
    {
        Write("rest", Traces.Noise(8, 60));
        Write("broken", Traces.Noise(8, 5));
        File.WriteAllText(_folder.PathOf("broken.edf"), "0       not an EDF");
        WearableEdf.Write(_folder.PathOf("unlabelled.edf"), Traces.Noise(8, 5));
        Outcome outcome = Train();
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains($"warning: left out {_folder.PathOf("broken.edf")}: ", outcome.Error);
        Assert.Single(Regex.Matches(outcome.Error, "warning: .*broken"));
        Assert.Contains("unlabelled.edf: left out, since it has no events file", outcome.Error);
    }

    [Theory]
    [InlineData(0, "too little to train on")]
    [InlineData(0.5, "must last 2 s")]
    public void Too_little_is_refused_and_the_old_model_is_kept(double markSeconds, string cause)
    {
        Write("short", Traces.Noise(8, 10), markSeconds > 0 ? [new Seizure(4, markSeconds)] : []);
        File.WriteAllText(ModelPath, "old");
        Train().AssertRefused(cause);
        Assert.Equal("old", File.ReadAllText(ModelPath));
    }

    [Fact]
    public void A_recording_is_never_replaced_by_the_model()
    {
        Write("rest", Traces.Noise(8, 60));
        Outcome.OfEdgeWave("train", "spike-wave", _folder.Root, "--out", _folder.PathOf("rest.edf")).AssertRefused("one of the recordings");
    }

    private Outcome Train() => Outcome.OfEdgeWave("train", "spike-wave", _folder.Root, "--out", ModelPath, "--json");

    private void Write(string name, float[][] microvolts, params Seizure[] marks) => WearableEdf.WriteLabelled(_folder, name, microvolts, marks);

    private List<StageRun.Found> FindWithModel(float[][] microvolts)
    {
        var run = new StageRun(Montage.Wearable());
        Assert.Equal(ModelProblem.None, run.Stage.Load(File.ReadAllBytes(ModelPath)));
        return run.Play(microvolts);
    }
}
