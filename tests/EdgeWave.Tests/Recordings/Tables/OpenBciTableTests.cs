using EdgeWave.Recordings;

namespace EdgeWave.Tests.Recordings.Tables;

public sealed class OpenBciTableTests
{
    private const string Cyton = "Fp1,Fp2,C3,C4,P7,P8,O1,O2";

    [Fact]
    public void The_guis_text_gives_eeg_only_at_the_stated_rate_and_the_local_time()
    {
        using var files = SampleFiles.Of(Cyton);

        var recording = Recording.Open(files.OpenBci());

        Assert.Equal(files.Labels.Select(label => new Signal(label, 250, "uV")), recording.Signals);
        Assert.Equal(new DateTime(2023, 11, 14, 23, 13, 20), recording.StartTime);
        Waves.AssertClose(files.Microvolts, recording.Samples(), 0);
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData(Cyton, 250)]
    [InlineData(Cyton + ",F7,F8,F3,F4,T7,T8,P3,P4", 125)]
    public void BrainFlows_board_is_told_from_its_columns(string labels, int rateHz)
    {
        using var files = SampleFiles.Of(labels, rateHz);

        var recording = Recording.Open(files.BrainFlow());

        Assert.Equal(("BrainFlow CSV", 4), (recording.Format, recording.DurationSeconds));
        Assert.Equal(files.Labels.Select(label => new Signal(label, rateHz, "uV")), recording.Signals);
        Waves.AssertClose(files.Microvolts, recording.Samples(), 1e-5);
    }

    [Fact]
    public void Lost_packets_are_gaps_also_across_the_counters_wrap_and_beyond_its_reach()
    {
        using var files = SampleFiles.Of(Cyton);

        var recording = Recording.Open(files.OpenBci(row => row is not ((>= 254 and < 259) or (>= 500 and < 899))));

        Assert.Equal([new Gap(1.016, 0.02), new Gap(2, 1.596)], RecordingSurvey.Of(recording).Gaps);
        Assert.Contains("404 samples", Assert.Single(recording.Warnings));
    }

    [SkippableFact]
    public void Three_versions_of_the_gui_give_the_same_samples()
    {
        float[][] Read(string name) => Recording.Open(Needs.Shared($"eeg/openbci/{name}.txt")).Samples();
        float[][] oldest = Read("old-first-seconds");

        Assert.Equal((61379.36f, 1533.13f), (oldest[0][0], oldest[7][1249]));
        Assert.Equal(oldest, Read("v5-first-seconds"));
        Assert.Equal(oldest, Read("v6-blinks-jaw-alpha").Select(channel => channel[..1250]));
    }
}
