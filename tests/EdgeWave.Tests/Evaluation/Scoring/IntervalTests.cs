using System.Text.Json;
using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Tests.Evaluation.Scoring;

public class IntervalTests
{
    [SkippableFact]
    public void Exact_intervals_agree_with_SciPy()
    {
        int[][] pairs = [[0, 7], [1, 6], [7, 7], [32, 108], [180, 198], [2700, 3000]];
        foreach ((int[] pair, JsonElement expected) in pairs.Zip(Oracle.Ask("intervals.py", pairs).EnumerateArray()))
        {
            AssertSame(expected.GetProperty("share"), Interval.OfShare(pair[0], pair[1]));
            AssertSame(expected.GetProperty("rate"), Interval.OfRate(pair[0], pair[1]));
            int rank = expected.GetProperty("medianRank").GetInt32();
            Assert.Equal(new Interval(rank, pair[1] + 1 - rank), Interval.OfMedian(Enumerable.Range(1, pair[1]).Select(value => (double)value)));
        }

        static void AssertSame(JsonElement expected, Interval actual)
        {
            Assert.Equal(expected[0].GetDouble(), actual.Low, 1e-6);
            Assert.Equal(expected[1].GetDouble(), actual.High, 1e-6);
        }
    }

    [Fact]
    public void Too_little_data_gives_no_interval()
    {
        Assert.Null(Interval.OfShare(0, 0));
        Assert.Null(Interval.OfRate(0, 0));
        Assert.Null(Interval.OfMedian([1, 2, 3, 4, 5]));
        Assert.Null(Interval.AcrossPatients([(1, 2), (2, 2)]));
    }

    [Fact]
    public void Patients_who_differ_widen_the_interval_beyond_that_of_independent_seizures()
    {
        Interval across = Interval.AcrossPatients([(20, 20), (20, 20), (20, 20), (0, 20), (0, 20), (0, 20)]);
        Interval pooled = Interval.OfShare(60, 120);

        Assert.True(across.Low < pooled.Low - 0.1 && across.High > pooled.High + 0.1);
    }
}
