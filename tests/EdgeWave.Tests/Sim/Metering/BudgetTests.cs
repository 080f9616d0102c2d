using System.Text.Json;
using System.Text.RegularExpressions;
using EdgeWave.Core;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Metering;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Sim.Metering;

public partial class BudgetTests
{
    private const string Michigan = "eeg/michigan/temporal.edf";

    private static readonly Lazy<Cost> Wearable = new(() => OnMichigan(Profile.Wearable));

    [SkippableFact]
    public void The_wearable_fits_its_budget_through_a_real_seizure()
    {
        Needs.Shared(Michigan);
        AssertFits(Wearable.Value);
    }

    [SkippableFact]
    public void All_but_spike_wave_and_codebook_take_at_most_350000_instructions_a_second()
    {
        Needs.Shared(Michigan);

        Assert.InRange(
            Wearable.Value.Stages.Where(stage => stage.Name is not ("spike-wave" or "codebook")).Sum(stage => stage.MeanPerSecond), 100_000, 350_000);
    }

    [Fact]
    public void The_wearable_fits_its_budget_through_the_demo()
    {
        var eeg = SyntheticEeg.Demo();

        AssertFits(Budget.Measure(eeg, new ReplayOptions(new DetectorSettings(Profile.Wearable, eeg.Montage))));
    }

    [SkippableFact]
    public void The_table_in_the_docs_is_current()
    {
        Needs.Shared(Michigan);
        string path = Repository.PathOf("docs/budget.md");
        string current = GeneratedPart().Replace(File.ReadAllText(path), $"\n{Table(Wearable.Value, OnMichigan(Profile.Paper))}\n");
        if (Environment.GetEnvironmentVariable("EDGEWAVE_UPDATE_DOCS") is not null)
        {
            File.WriteAllText(path, current);
        }

        Assert.Contains("worst frame |", current);
        Assert.True(current == File.ReadAllText(path), "docs/budget.md is stale: run EDGEWAVE_UPDATE_DOCS=1 dotnet test --filter BudgetTests");
    }

    [Fact]
    public void The_command_gives_the_same_figures_each_time_and_its_stages_add_up()
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("short.edf");
        var eeg = new SyntheticEeg(EdgeWave.Core.Head.Montage.Wearable(), 12, 1);
        WearableEdf.Write(path, eeg.ReadAll());

        Outcome outcome = Outcome.OfEdgeWave("budget", path, "--json");

        JsonElement json = outcome.Json;
        Assert.Equal(json.GetProperty("meanPerSecond").GetDouble(), json.GetProperty("stages").EnumerateObject().Sum(stage => stage.Value.GetDouble()), 20.0);
        Assert.InRange(json.GetProperty("stages").GetProperty("driver").GetInt32(), 200 * 250, 250 * 250);
        Assert.InRange(json.GetProperty("worstFrame").GetInt32(), json.GetProperty("meanPerSecond").GetInt32() / 250, Budget.InstructionsPerFrame);
        Assert.InRange(json.GetProperty("workingBytes").GetInt32(), 10_000, Budget.WorkingBytes);
        Assert.InRange(json.GetProperty("platformPerSecond").GetInt32(), 250 * 70, 100_000);
        Assert.InRange(json.GetProperty("garbageBytesPerSecond").GetInt32(), 1, Budget.GarbageBytesPerSecond);
        Assert.Equal(0, json.GetProperty("bytesAllocatedAfterStart").GetInt32());
        Assert.Contains("shorter than the warm-up", outcome.Error);
        Assert.Equal(outcome, Outcome.OfEdgeWave("budget", path, "--json"));
        Assert.Contains("Frame.Decode", Outcome.OfEdgeWave("budget", path, "--detail").Out);
    }

    [Fact]
    public void A_missing_recording_is_refused() => Outcome.OfEdgeWave("budget", "nothing.edf").AssertRefused("nothing.edf");

    private static void AssertFits(Cost cost)
    {
        Assert.Empty(cost.AllocatingMethods);
        Assert.InRange(cost.BusiestPerSecond, cost.MeanPerSecond, Budget.InstructionsPerSecond);
        Assert.InRange(cost.WorstFrame, cost.MeanPerSecond / Sampling.FramesPerSecond, Budget.InstructionsPerFrame);
        Assert.InRange(cost.WorkingBytes, 10_000, Budget.WorkingBytes);
        Assert.InRange(cost.BusiestUnitsPerSecond, cost.PlatformPerSecond, Budget.InstructionsPerSecond);
        Assert.InRange(cost.GarbageBytesPerSecond, 1, Budget.GarbageBytesPerSecond);
    }

    private static Cost OnMichigan(Profile profile)
    {
        var frames = FrameSource.Open(Needs.Shared(Michigan), profile);
        return Budget.Measure(EegSource.Of(frames), new ReplayOptions(frames.SettingsFor(profile)));
    }

    private static string Table(Cost wearable, Cost paper) => string.Join('\n', [
        "| | `wearable` | Limit | `paper` |",
        "|---|--:|--:|--:|",
        $"| Units a second, with the platform | {wearable.UnitsPerSecond:N0} | {Budget.InstructionsPerSecond:N0} | {paper.UnitsPerSecond:N0} |",
        $"| The same, in the busiest 10 s | {wearable.BusiestUnitsPerSecond:N0} | {Budget.InstructionsPerSecond:N0} | {paper.BusiestUnitsPerSecond:N0} |",
        $"| Units a second for the platform alone | {wearable.PlatformPerSecond:N0} | | {paper.PlatformPerSecond:N0} |",
        $"| Garbage a second, bytes | {wearable.GarbageBytesPerSecond:N0} | {Budget.GarbageBytesPerSecond:N0} | {paper.GarbageBytesPerSecond:N0} |",
        $"| Instructions a second | {wearable.MeanPerSecond:N0} | {Budget.InstructionsPerSecond:N0} | {paper.MeanPerSecond:N0} |",
        $"| The same, in the busiest 10 s | {wearable.BusiestPerSecond:N0} | {Budget.InstructionsPerSecond:N0} | {paper.BusiestPerSecond:N0} |",
        $"| Instructions in the worst frame | {wearable.WorstFrame:N0} | {Budget.InstructionsPerFrame:N0} | {paper.WorstFrame:N0} |",
        $"| Working memory, bytes | {wearable.WorkingBytes:N0} | {Budget.WorkingBytes:N0} | {paper.WorkingBytes:N0} |",
        $"| Bytes allocated after start-up | {wearable.BytesAllocatedAfterStart:N0} | 0 | {paper.BytesAllocatedAfterStart:N0} |",
        "",
        "| Stage | `wearable`, units a second | Instructions a second | In its busiest 10 s | `paper`, instructions a second |",
        "|---|--:|--:|--:|--:|",
        .. wearable.Stages.Concat(paper.Stages).Select(stage => stage.Name).Distinct().Select(name =>
        {
            StageCost worn = wearable.Stages.SingleOrDefault(stage => stage.Name == name);
            return $"| {name} | {worn?.UnitsPerSecond:N0} | {worn?.MeanPerSecond:N0} | {worn?.BusiestPerSecond:N0} | {paper.Stages.SingleOrDefault(stage => stage.Name == name)?.MeanPerSecond:N0} |";
        }),
    ]);

    [GeneratedRegex("(?<=<!-- generated -->).*(?=<!-- end -->)", RegexOptions.Singleline)]
    private static partial Regex GeneratedPart();
}
