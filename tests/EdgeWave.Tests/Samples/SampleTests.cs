namespace EdgeWave.Tests.Samples;

public class SampleTests
{
    [SkippableFact]
    public void The_sample_feeds_frames_and_prints_its_one_seizure()
    {
        Outcome outcome = Outcome.OfProcess(Needs.Program("dotnet"), [Path.Combine(AppContext.BaseDirectory, "EdgeWave.Sample.dll")]);

        Assert.Matches(@"^Seizure from (5[89]|6\d) s, LeftTemporal; alarm at 6\d s\s*$", outcome.Out);
    }
}
