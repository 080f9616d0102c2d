using EdgeWave.Recordings;
using EdgeWave.Tests.Recordings.Edf;

namespace EdgeWave.Tests.Recordings.BrainVision;

public sealed class BrainVisionRecordingTests : IDisposable
{
    private readonly SampleFiles _files = SampleFiles.Of("Fp1,F7,T7", rateHz: 500);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("INT_16", false)]
    [InlineData("INT_32", true)]
    [InlineData("IEEE_FLOAT_32", false)]
    [InlineData("IEEE_FLOAT_32", true)]
    public void Each_sample_type_and_orientation_is_read(string binaryFormat, bool isByChannel)
    {
        var recording = Recording.Open(_files.BrainVision(binaryFormat, isByChannel));

        Waves.AssertClose(_files.Microvolts, recording.Samples(), 0.051);
        Assert.Equal(new DateTime(2024, 3, 1, 8, 9, 10), recording.StartTime);
        Assert.Equal([new Annotation(1, 2, "Comment/seizure, left")], recording.ReadAnnotations());
    }

    [Fact]
    public void Renamed_files_are_found_from_any_of_the_three()
    {
        _files.BrainVision();
        string[] extensions = [".vhdr", ".vmrk", ".eeg"];
        Array.ForEach(extensions, extension => File.Move(_files.PathOf("eeg" + extension), _files.PathOf("night" + extension)));

        Assert.All(extensions, extension => Assert.Equal(4, Recording.Open(_files.PathOf("night" + extension)).DurationSeconds));
    }

    [Fact]
    public void A_header_without_its_samples_names_the_missing_file()
    {
        string header = _files.BrainVision();
        File.Delete(_files.PathOf("eeg.eeg"));

        Outcome.OfEdgeWave("info", header).AssertRefused("'eeg.eeg', which is not beside it");
    }

    [Fact]
    public void A_cut_file_is_read_unless_that_would_mix_its_channels()
    {
        _files.BrainVision(isByChannel: false);
        Assert.Contains("1999 whole samples", Assert.Single(Recording.Open(_files.PathOf("eeg.eeg").WithLength(length => length - 4)).Warnings));

        _files.BrainVision(isByChannel: true);
        Outcome.OfEdgeWave("info", _files.PathOf("eeg.eeg").WithLength(length => length - 4)).AssertRefused("cut short");
    }
}
