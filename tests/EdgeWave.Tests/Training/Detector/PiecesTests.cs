using EdgeWave.Core;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Tests.Recordings;
using EdgeWave.Training.Detector;

namespace EdgeWave.Tests.Training.Detector;

public sealed class PiecesTests
{
    [Fact]
    public void A_long_recording_is_cut_clear_of_its_seizures_and_loses_no_frame()
    {
        using var files = SampleFiles.Of("T7", rateHz: 32, seconds: 4000);
        var source = FrameSource.Open(files.Edf(), Profile.Wearable);

        Take[] pieces = [.. Pieces.Of(source, [new Seizure(1990, 30), new Seizure(3990, 60)], longestSeconds: 2000)];

        Assert.Equal([1390, 2000, 610], pieces.Select(piece => piece.Seconds));
        Assert.Equal([[], [new(600, 30)], [new Seizure(600, 60)]], pieces.Select(piece => piece.Seizures.ToArray()));
        Assert.True(source.ReadAll()[0].AsSpan().SequenceEqual([.. pieces.SelectMany(piece => piece.Microvolts[0])]));
    }
}
