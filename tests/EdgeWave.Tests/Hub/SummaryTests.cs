using System.Text.Json;
using EdgeWave.Hub.Review;
using EdgeWave.Hub.Storage;

namespace EdgeWave.Tests.Hub;

/// <summary>On the made-up month of tests/oracles/month.py, which the page's summary is held to as well.</summary>
public class SummaryTests
{
    private static readonly string Month = Repository.PathOf("tests/samples/hub/month");

    [SkippableFact]
    public void The_figures_are_those_counted_second_by_second_across_a_change_of_the_clocks()
    {
        Needs.That(TimeZoneInfo.TryFindSystemTimeZoneById("America/New_York", out TimeZoneInfo zone), "needs the time zone database");
        var logbook = new Logbook(HubFiles.Of(Month));
        var summary = new Summary(logbook.Entries, [.. logbook.Watched, .. logbook.Watched], new DateOnly(2031, 3, 1), new DateOnly(2031, 3, 31), zone);
        JsonElement counted = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(Month, "figures.json")));

        static int[] Numbers(Tally tally) => [tally.Seizures, tally.Unjudged, tally.Possible, tally.FalseAlarms, tally.Discharges, tally.WatchedSeconds];
        Assert.Equal(counted.GetProperty("total").Deserialize<int[]>(), Numbers(summary.Total));
        Assert.Equal(counted.GetProperty("days").Deserialize<int[][]>(), summary.Calendar.Select(cell => Numbers(cell.Tally)));
        Assert.Equal(counted.GetProperty("hours").Deserialize<int[][]>(), summary.Hours.Select(Numbers));
        Assert.Equal(counted.GetProperty("durations").Deserialize<int[]>(), summary.Durations);
        Assert.Equal(counted.GetProperty("origins").Deserialize<Dictionary<string, int>>(), summary.Origins);
    }

    [Fact]
    public void Notes_stay_text_and_a_month_with_no_watching_says_so()
    {
        using var scratch = new ScratchFolder();
        string Page(string from, string to)
        {
            Assert.Equal(0, Outcome.OfEdgeWave("summary", Month, "--from", from, "--to", to, "--report", scratch.PathOf("page.html")).ExitCode);
            return File.ReadAllText(scratch.PathOf("page.html"));
        }

        string busy = Page("2031-03-01", "2031-03-31");
        Assert.Contains("&lt;script&gt;alert(1)", busy);
        Assert.DoesNotContain("<script", busy);
        Assert.DoesNotContain("No watching is on record", busy);
        Assert.Contains("No watching is on record", Page("2031-05-01", "2031-05-31"));
    }

    [Fact]
    public void Ten_years_take_no_more_boxes_than_two_months_and_lose_no_seizure()
    {
        JsonElement summary = Outcome.OfEdgeWave("summary", Month, "--from", "2025-01-01", "--to", "2034-12-31", "--json").Json;
        JsonElement[] cells = [.. summary.GetProperty("calendar").EnumerateArray()];
        Assert.InRange(cells.Length, 30, 63);
        Assert.Equal(3652, cells.Sum(cell => cell.GetProperty("days").GetInt32()));
        Assert.Equal(new Logbook(HubFiles.Of(Month)).Entries.Count(entry => entry.Verdict == Verdict.Seizure), cells.Sum(cell => cell.GetProperty("tally").GetProperty("seizures").GetInt32()));
    }

    [Theory]
    [InlineData("summary MONTH --from 2031-02-30", "needs a date")]
    [InlineData("summary MONTH --from 2031-04-01 --to 2031-03-01", "lies after")]
    [InlineData("summary nowhere", "no such folder")]
    [InlineData("judge MONTH 999 seizure", "there is no event 999")]
    [InlineData("judge MONTH 1", "give a verdict")]
    [InlineData("judge MONTH --note hello", "give the NUMBER")]
    [InlineData("judge MONTH 1 seizure --onset noon", "time of day")]
    [InlineData("upload MONTH", "either a MODEL or --undo")]
    [InlineData("upload MONTH --undo", "no personal model")]
    [InlineData("upload MONTH MONTH/diary.jsonl", "not an EdgeWave model")]
    [InlineData("upload MONTH MONTH/../../codebook-model/preictal-v1.ewm", "it is a preictal model")]
    public void Bad_input_is_refused_with_its_cause(string line, string cause) =>
        Outcome.OfEdgeWave([.. line.Split(' ').Select(word => word.Replace("MONTH", Month))]).AssertRefused(cause);
}
