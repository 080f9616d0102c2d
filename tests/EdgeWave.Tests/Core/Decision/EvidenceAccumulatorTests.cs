using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Decision;

namespace EdgeWave.Tests.Core.Decision;

public class EvidenceAccumulatorTests
{
    private const int Unit = ChannelClassifier.ScoreUnit, Sure = 50 * Unit, Calm = -5 * Unit;

    private static readonly Thresholds Thresholds = new() { Alarm = Unit / 2, Possible = -Unit, FewChannelsAlarm = 2 * Unit, FewChannelsPossible = 0 };

    private readonly EvidenceAccumulator _evidence = new(Thresholds, Sensitivity.Normal, 100);
    private int _second = 100;

    [Fact]
    public void No_score_however_high_alarms_in_under_three_seconds()
    {
        Assert.InRange(Add(2, Sure), 50, 99);
        Assert.InRange(Add(1, Sure), 100, 200);
        Assert.Equal(98, _evidence.Alarm.OnsetSecond);
    }

    [Fact]
    public void A_convulsion_alarms_after_twelve_seconds_whatever_the_score()
    {
        Assert.InRange(Add(11, Calm, isConvulsing: true), 50, 99);
        Assert.InRange(Add(1, Calm, isConvulsing: true), 100, 200);
        Assert.Equal(AlarmReason.Convulsion, _evidence.Alarm.Reason);
    }

    [Fact]
    public void A_short_discharge_warns_and_what_outlasts_it_alarms()
    {
        Assert.InRange(Add(8, Sure, isExplained: true), 50, 99);
        Assert.InRange(Add(1, Sure), 100, 200);
    }

    [Fact]
    public void A_lull_does_not_end_a_seizure_and_calm_does()
    {
        Add(10, Sure);
        Assert.InRange(Add(2, Calm), 100, 200);
        Assert.Equal(0, Add(3, Calm));
    }

    [Fact]
    public void One_channel_must_be_surer_than_eight()
    {
        const int Fair = Unit * 5 / 4;

        Assert.Equal(0, Add(30, Fair, channels: 1));
        Assert.InRange(Add(30, Fair), 100, 200);
    }

    [Fact]
    public void One_channel_must_be_sure_for_longer()
    {
        Assert.InRange(Add(4, Sure, channels: 1), 50, 99);
        Assert.InRange(Add(1, Sure, channels: 1), 100, 200);
    }

    [Theory]
    [InlineData(3, 2 * Unit)]
    [InlineData(60, 0)]
    public void What_is_brief_or_doubtful_is_possible_and_no_alarm(int seconds, int score)
    {
        Assert.InRange(Add(seconds, score), 0, 99);
        Assert.InRange(_evidence.Possible.Percent, 100, 200);
    }

    [Fact]
    public void A_low_sensitivity_hides_no_possible_seizure()
    {
        var strict = new EvidenceAccumulator(Thresholds, Sensitivity.Low, 400);
        Enumerable.Range(100, 7).ToList().ForEach(second => strict.Add(second, 0, 8, false, false));

        Assert.Equal(100, strict.Possible.Percent);
    }

    [Fact]
    public void The_last_score_counts_for_nothing_once_no_channel_is_good() => Assert.Equal(0, Add(30, Sure, channels: 0));

    private int Add(int seconds, int score, int channels = 8, bool isConvulsing = false, bool isExplained = false)
    {
        for (int i = 0; i < seconds; i++)
        {
            _evidence.Add(++_second, score, channels, isConvulsing, isExplained);
        }

        return _evidence.Alarm.Percent;
    }
}
