using EdgeWave.Recordings;
using EdgeWave.Recordings.Channels;

namespace EdgeWave.Tests.Recordings.Cyton;

public sealed class CytonCardRecordingTests
{
    [Theory]
    [InlineData(8, 250)]
    [InlineData(16, 250)]
    [InlineData(8, 1000)]
    public void The_card_gives_microvolts_at_the_rate_that_its_stamps_show(int inputs, int rateHz)
    {
        using SampleFiles files = Inputs(inputs, rateHz);

        var recording = Recording.Open(files.CytonCard());

        Assert.Equal(files.Labels.Select(label => (label, (double)rateHz)), recording.Signals.Select(signal => (signal.Label, signal.RateHz)));
        Waves.AssertClose(files.Microvolts, recording.Samples(), 0.02);
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void A_stop_and_a_start_leave_a_gap()
    {
        using SampleFiles files = Inputs(8, 250);

        Assert.Equal([new Gap(3, 30)], RecordingSurvey.Of(Recording.Open(files.CytonCard(pauseAtRow: 750, pauseSeconds: 30))).Gaps);
    }

    [Fact]
    public void A_damaged_row_is_a_gap_with_a_warning()
    {
        using SampleFiles files = Inputs(8, 250);
        string[] lines = File.ReadAllLines(files.CytonCard());
        lines[252] = lines[252][..20];

        var recording = Recording.Open(files.Csv(lines[..^1]));

        Assert.Equal([new Gap(1, 0.004)], RecordingSurvey.Of(recording).Gaps);
        Assert.Contains("the first on line 253", recording.Warnings[0]);
    }

    private static SampleFiles Inputs(int count, int rateHz) => SampleFiles.Of(string.Join(',', CytonPositions.Usual.Take(count)), rateHz);
}
