using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Evaluation.Scoring;

public class AlarmScoreTests
{
    private static readonly Seizure[] OneSeizure = [new(1000, 40)];

    [Theory]
    [InlineData(989, 0, 1)]
    [InlineData(990, 1, 0)]
    [InlineData(1050, 1, 0)]
    [InlineData(1051, 0, 0)]
    [InlineData(1101, 0, 1)]
    public void An_alarm_is_timely_late_or_false_by_when_it_rises(double alarmAt, int found, int falseAlarms)
    {
        var score = AlarmScore.Of(OneSeizure, [alarmAt], 3600);

        Assert.Equal((found, falseAlarms), (score.Found, score.FalseAlarms));
    }

    [Fact]
    public void False_alarms_under_90_seconds_apart_count_once() => Assert.Equal(2, AlarmScore.Of([], [100, 189, 278, 368], 3600).FalseAlarms);

    [Fact]
    public void Latency_runs_to_the_first_alarm_and_pools_as_a_median()
    {
        var sum = AlarmScore.Sum([AlarmScore.Of(OneSeizure, [1030, 1012], 3600), AlarmScore.Of(OneSeizure, [1004], 3600), AlarmScore.Of(OneSeizure, [], 3600)]);

        Assert.Equal((3, 2, 8), (sum.Seizures, sum.Found, sum.MedianLatencySeconds));
    }

    [Fact]
    public void Hours_count_only_where_an_alarm_would_be_false() =>
        Assert.Equal(990 + 2390, AlarmScore.Of([new Seizure(1000, 40), new Seizure(1100, 50)], [], 3600).Hours * 3600, 1e-6);
}
