using System.Text.Json;

namespace EdgeWave.Tests.Cli;

public class EvaluateCommandTests(LabelledFolder folder) : IClassFixture<LabelledFolder>
{
    [Fact]
    public void A_folder_is_scored_by_patient_and_by_recording_and_a_bad_file_is_listed()
    {
        JsonElement result = Outcome.OfEdgeWave("evaluate", folder.Root, "--json").Json;

        Assert.Equal((2, 1, 0), Counts(result));
        Assert.Equal(192 / 3600.0, result.GetProperty("hours").GetDouble(), 1e-9);
        Assert.InRange(result.GetProperty("medianLatencySeconds").GetDouble(), 1, 20);
        Assert.Equal([(1, 1, 0), (1, 0, 0), (0, 0, 0)], result.GetProperty("recordings").EnumerateArray().Select(Counts));
        Assert.Equal([(2, 1, 0), (0, 0, 0)], result.GetProperty("patients").EnumerateArray().Select(Counts));
        Assert.EndsWith("b_broken.edf", Assert.Single(result.GetProperty("failed").EnumerateArray()).GetProperty("path").GetString());
    }

    [Fact]
    public void The_events_folder_scores_the_same_with_score()
    {
        using var scratch = new ScratchFolder();
        JsonElement result = Outcome.OfEdgeWave("evaluate", folder.Root, "--events-dir", scratch.PathOf("out"), "--json").Json;

        Assert.All(result.GetProperty("recordings").EnumerateArray(), recording =>
        {
            string name = $"{recording.GetProperty("name").GetString()}_events.tsv";
            Assert.Equal(Counts(recording), Counts(Outcome.OfEdgeWave("score", folder.PathOf(name), scratch.PathOf($"out/{name}"), "--json").Json));
        });
    }

    [Fact]
    public void The_labels_are_never_overwritten_by_alarms() =>
        Outcome.OfEdgeWave("evaluate", folder.Root, "--events-dir", folder.PathOf(".")).AssertRefused("overwrite");

    [Fact]
    public void Baselines_and_thresholds_are_scored_beside_the_detector()
    {
        JsonElement result = Outcome.OfEdgeWave("evaluate", folder.Root, "--baselines", "--sweep", "--json").Json;

        JsonElement[] baselines = [.. result.GetProperty("baselines").EnumerateArray()];
        Assert.Equal(["paper", "line-length"], baselines.Select(baseline => baseline.GetProperty("detector").GetString()));
        Assert.Equal([(2, 0, 0), (2, 1, 0)], baselines.Select(Counts));
        double[] latencies = [.. result.GetProperty("sweep").EnumerateArray().Select(point => point.GetProperty("medianLatencySeconds").Deserialize<double?>() ?? 99)];
        Assert.Equal(latencies.Select(Math.Floor).Order(), latencies.Select(Math.Floor));
        Assert.True(latencies[0] < latencies[^1]);
    }

    [Fact]
    public void Seizures_in_the_warm_up_are_missed_unless_left_out_as_the_paper_does()
    {
        Outcome counted = Outcome.OfEdgeWave("evaluate", folder.Root, "--profile", "paper", "--json");

        Assert.Equal((2, 0, 0), Counts(counted.Json));
        Assert.Contains("warm-up", counted.Error);
        Assert.Equal((0, 0, 0), Counts(Outcome.OfEdgeWave("evaluate", folder.Root, "--profile", "paper", "--skip-warm-up", "--json").Json));
    }

    [Fact]
    public void A_person_gets_a_table_with_intervals_and_no_figure_per_day_from_minutes()
    {
        string text = Outcome.OfEdgeWave("evaluate", folder.Root).Out;

        Assert.Matches(@"\| a +\| 2 +\| 1 +\| 50 % \(1-99\)", text);
        Assert.Contains("b_broken.edf", text);
        Assert.DoesNotContain("a day", text);
    }

    [Fact]
    public void A_folder_with_nothing_usable_is_bad_input()
    {
        using var scratch = new ScratchFolder();
        File.Copy(folder.PathOf("b_broken.edf"), scratch.PathOf("x.edf"));
        File.Copy(folder.PathOf("b_broken_events.tsv"), scratch.PathOf("x_events.tsv"));

        Outcome.OfEdgeWave("evaluate", scratch.Root).AssertRefused("x.edf");
    }

    [Fact]
    public void Score_gives_a_rate_only_when_a_file_or_the_user_gives_the_length()
    {
        using var scratch = new ScratchFolder();
        string typed = scratch.PathOf("typed.csv");
        File.WriteAllText(typed, "onset,duration\n5,2\n");

        Assert.Equal(86400 / 12, PerDay(folder.PathOf("b_short_events.tsv"), typed));
        Assert.Equal(0, PerDay(typed, typed, "--duration", "600"));
        Assert.Null(PerDay(typed, typed));
        Outcome.OfEdgeWave("score", typed, typed, "--duration", "0").AssertRefused("above 0");

        static double? PerDay(params string[] args) =>
            Outcome.OfEdgeWave(["score", .. args, "--json"]).Json.GetProperty("falsePositivesPerDay").Deserialize<double?>();
    }

    private static (int Reference, int True, int False) Counts(JsonElement figures) =>
        (figures.GetProperty("referenceEvents").GetInt32(), figures.GetProperty("truePositives").GetInt32(), figures.GetProperty("falsePositives").GetInt32());
}
