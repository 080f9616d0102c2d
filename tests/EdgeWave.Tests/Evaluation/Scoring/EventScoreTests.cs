using System.Text.Json;
using CsCheck;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Evaluation.Scoring;

public class EventScoreTests
{
    private static readonly Seizure[] OneSeizure = [new(1000, 40)];

    [SkippableFact]
    public void Every_case_scored_by_timescoring_agrees()
    {
        JsonElement cases = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Needs.Shared("facts/scoring-cases.json"))).GetProperty("cases");

        Assert.Equal(8, cases.GetArrayLength());
        Assert.All(cases.EnumerateArray(), known =>
        {
            var score = EventScore.Of(Spans("reference"), Spans("hypothesis"), known.GetProperty("durationSeconds").GetDouble());
            double?[] actual = [score.ReferenceEvents, score.TruePositives, score.FalsePositives, score.FalseNegatives, score.Sensitivity, score.Precision, score.F1, score.FalsePositivesPerDay];
            string[] names = ["refTrue", "tp", "fp", "fn", "sensitivity", "precision", "f1", "fpPerDay"];
            Assert.Equal(names.Select(name => known.GetProperty("event").GetProperty(name).Deserialize<double?>()), actual.Select(figure => figure is { } value ? Math.Round(value, 9) : figure));

            IEnumerable<Seizure> Spans(string name) => known.GetProperty(name).Deserialize<double[][]>().Select(span => new Seizure(span[0], span[1] - span[0]));
        });
    }

    [Theory]
    [InlineData(960, 10, 0, 1)]
    [InlineData(960, 10.1, 1, 0)]
    [InlineData(1099.9, 10, 1, 0)]
    [InlineData(1100, 10, 0, 1)]
    [InlineData(1010, 0, 0, 1)]
    [InlineData(0, 3600, 1, 11)]
    public void A_detection_must_share_a_tenth_of_a_second_with_the_window(double onset, double duration, int truePositives, int falsePositives) =>
        Assert.Equal(new EventScore(1, truePositives, falsePositives, 3600), EventScore.Of(OneSeizure, [new Seizure(onset, duration)], 3600));

    [Theory]
    [InlineData(200.29, 1)]
    [InlineData(200.3, 2)]
    public void Events_merge_only_when_the_gap_is_under_90_seconds(double secondOnset, int falsePositives) =>
        Assert.Equal(falsePositives, EventScore.Of([], [new Seizure(100.1, 10.2), new Seizure(secondOnset, 5)], 3600).FalsePositives);

    [Fact]
    public void Ratios_of_nothing_are_undefined()
    {
        var score = EventScore.Of([], [], 60);

        Assert.Equal([null, null, null, 0], new[] { score.Sensitivity, score.Precision, score.F1, score.FalsePositivesPerDay });
    }

    [Fact]
    public void Order_and_repeats_change_nothing_and_the_truth_scores_perfectly()
    {
        Gen<Seizure[]> events = Gen.Select(Gen.Int[0, 3500], Gen.Int[1, 700], (onset, duration) => new Seizure(onset, duration)).Array[0, 8];
        Gen.Select(events, events).Holds(
            100,
            drawn =>
            {
                (Seizure[] reference, Seizure[] hypothesis) = drawn;
                Assert.Equal(EventScore.Of(reference, hypothesis, 3600), EventScore.Of(reference.Reverse(), [.. hypothesis, .. hypothesis], 3600));
                Assert.True(EventScore.Of(reference, reference, 3600) is { FalseNegatives: 0, FalsePositives: 0 });
            });
    }
}
