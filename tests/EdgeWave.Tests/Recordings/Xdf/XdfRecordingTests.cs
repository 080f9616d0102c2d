using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Recordings.Xdf;

public sealed class XdfRecordingTests : IDisposable
{
    private readonly SampleFiles _files = SampleFiles.Of("Fp1,F7,T7");

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("float32", 0)]
    [InlineData("double64", 0)]
    [InlineData("int16", 0.5)]
    [InlineData("int32", 0.5)]
    public void The_eeg_stream_is_read_and_the_others_are_named(string valueType, double tolerance)
    {
        var recording = Recording.Open(_files.Xdf(valueType));

        Assert.Equal(_files.Labels.Select(label => new Signal(label, 250, "microvolts")), recording.Signals);
        Waves.AssertClose(_files.Microvolts, recording.Samples(), tolerance);
        Assert.Contains("left out: 'My Accelerometer'", Assert.Single(recording.Notes));
    }

    [Fact]
    public void A_pause_is_a_gap_and_markers_from_another_clock_keep_their_place()
    {
        string path = _files.Xdf("float32", row => (row / 250.0) + (row < 750 ? 0 : 30), new(1, 0, "seizure onset"), new(33.5, 0, "seizure end"));

        Assert.Equal([new Gap(3, 30)], RecordingSurvey.Of(Recording.Open(path)).Gaps);
        Assert.Equal([new Seizure(1, 32.5)], EventsFile.Read(path).Seizures);
    }

    [Fact]
    public void The_times_are_believed_over_the_nominal_rate()
    {
        using var slow = new SampleFiles(_files.Labels, 500, _files.Microvolts);

        var recording = Recording.Open(slow.Xdf("float32", row => row / 250.0));

        Assert.Equal(250, recording.Signals[0].RateHz);
        Assert.Contains("says 500 Hz", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void A_cut_file_gives_its_whole_chunks_with_a_warning()
    {
        string path = _files.Xdf();
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^40]);

        var recording = Recording.Open(path);

        Assert.Equal(3.96, recording.DurationSeconds);
        Assert.Contains("cut short", Assert.Single(recording.Warnings));
    }
}
