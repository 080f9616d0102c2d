using System.Text.Json;
using EdgeWave.Core.Models;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Cli;

public class ReplayCommandTests(LabelledFolder folder) : IClassFixture<LabelledFolder>
{
    private string Recording => folder.PathOf("a_seizure.edf");

    [Fact]
    public void The_demo_finds_its_one_seizure_and_nothing_else()
    {
        const int Onset = SyntheticEeg.DemoOnsetSeconds;
        JsonElement result = Outcome.OfEdgeWave("demo", "--json").Json;

        JsonElement seizure = Assert.Single(result.GetProperty("events").EnumerateArray());
        Assert.InRange(seizure.GetProperty("onset").GetDouble(), Onset - 2, Onset + 10);
        Assert.InRange(seizure.GetProperty("alarmAt").GetDouble(), Onset, Onset + 20);
        Assert.InRange(seizure.GetProperty("duration").GetDouble(), 35, 60);
        Assert.Equal(("focal", "left-temporal"), (seizure.GetProperty("kind").GetString(), seizure.GetProperty("origin").GetString()));
        string[] states = [.. result.GetProperty("states").EnumerateArray().Select(change => change.GetProperty("state").GetString())];
        Assert.Equal(["warming-up", "ok", "alarm", "ok"], states.Where(state => state != "warning").Take(2).Concat(states.Where(state => state != "warning").TakeLast(2)));
        Assert.DoesNotContain("fault", states);
    }

    [Fact]
    public void A_person_is_told_when_it_began_when_it_alarmed_how_long_and_where()
    {
        string text = Outcome.OfEdgeWave("replay", Recording, "--fault", "lead-off@35+5").Out;

        Assert.Matches(@"(?s)Channels: Fp1-F7.*began +0:01:\d\d.*alarm +0:01:\d\d.*lasted +\d+ s.*origin +\w+ temporal.*Fault from 0:00:3.*lead-off.*1 seizure found", text);
    }

    [Fact]
    public void The_events_file_holds_the_alarms()
    {
        using var scratch = new ScratchFolder();
        JsonElement seizure = Outcome.OfEdgeWave("replay", Recording, "--events", scratch.PathOf("out.tsv"), "--json").Json.GetProperty("events")[0];

        EventList written = EventsFile.Read(scratch.PathOf("out.tsv"));
        Assert.Equal(seizure.GetProperty("onset").GetDouble(), Assert.Single(written.Seizures).Onset);
        Assert.Equal(130, written.RecordingSeconds);
    }

    [Fact]
    public void A_recording_shorter_than_the_warm_up_says_so_instead_of_no_seizures()
    {
        string text = Outcome.OfEdgeWave("replay", folder.PathOf("b_short.edf")).Out;

        Assert.Contains("warm-up", text);
        Assert.DoesNotContain("no seizure", text, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("warm-up", Outcome.OfEdgeWave("replay", folder.PathOf("b_short.edf"), "--json").Error);
    }

    [Fact]
    public void A_board_that_is_far_too_slow_is_a_fault_and_a_fast_one_is_not()
    {
        Assert.Contains("too-slow", Outcome.OfEdgeWave("replay", folder.PathOf("b_short.edf"), "--cpu", "100000").Out);
        Outcome fast = Outcome.OfEdgeWave("replay", folder.PathOf("b_short.edf"), "--cpu", "1000000");
        Assert.Equal(0, fast.ExitCode);
        Assert.DoesNotContain("Fault", fast.Out);
    }

    [Theory]
    [InlineData("--profile", "1", "wearable or paper")]
    [InlineData("--sensitivity", "max", "low or normal or high")]
    [InlineData("--fault", "smoke@3", "no fault 'smoke'")]
    [InlineData("--fault", "flat@3:Oz", "the channels are")]
    [InlineData("--cpu", "0", "--cpu must be")]
    [InlineData("--clock-error", "NaN", "--clock-error must be")]
    [InlineData("--model", "missing.ewm", "no such file")]
    [InlineData("--events", "missing/out.tsv", "does not exist")]
    public void A_bad_option_is_refused_with_its_cause(string option, string value, string cause) =>
        Outcome.OfEdgeWave("replay", Recording, option, value).AssertRefused(cause);

    [Fact]
    public void The_recording_is_neither_overwritten_nor_taken_for_a_model()
    {
        Outcome.OfEdgeWave("replay", Recording, "--events", Recording).AssertRefused("the recording itself");
        Outcome.OfEdgeWave("replay", Recording, "--model", Recording).AssertRefused("not an EdgeWave model");
    }

    [Fact]
    public void A_model_that_the_detector_refuses_is_bad_input()
    {
        using var scratch = new ScratchFolder();
        File.WriteAllBytes(scratch.PathOf("odd.ewm"), ModelFile.Wrap(ModelKind.SpikeWave, [1, 2, 3]));

        Outcome.OfEdgeWave("replay", Recording, "--model", scratch.PathOf("odd.ewm")).AssertRefused("odd.ewm: the model ");
    }

    [Fact]
    public void Each_problem_with_a_model_has_words_of_its_own() =>
        Assert.Distinct(Enum.GetValues<ModelProblem>().Except([ModelProblem.None]).Select(ModelFiles.Describe));
}
