using EdgeWave.Core;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Hub.Nights;
using EdgeWave.Hub.Review;
using EdgeWave.Hub.Storage;
using EdgeWave.Recordings.Frames;
using EdgeWave.Recordings.WearableSignal;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Core;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Recordings;

public sealed class WearableSignalTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>Writes what the front end makes of some frames, as the hub would.</summary>
    internal static (float[][] Samples, float?[] Muscle)[] Write(string path, float[][] microvolts, Func<int, double> clockSeconds = null)
    {
        var frontEnd = new FrontEnd(microvolts.Length);
        (float[][] Samples, float?[] Muscle)[] seconds = [.. frontEnd.Play(microvolts).Select(_ => Seen(frontEnd))];
        using var file = new WearableSignalFile(File.Create(path), Montage.Wearable(), new DateTime(2031, 3, 1, 0, 0, 0));
        foreach ((int index, (float[][] samples, float?[] muscle)) in seconds.Index())
        {
            file.Add(samples, muscle, clockSeconds?.Invoke(index) ?? 0);
        }

        return seconds;
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Played_again_it_gives_the_front_end_the_same_samples_and_muscle_also_after_convert(bool isConverted)
    {
        string path = _scratch.PathOf("night.edf");
        var first = Write(path, DetectorBench.Synthetic(60, (PatternKind.Chewing, 10, 15), (PatternKind.Blinks, 30, 20)));
        if (isConverted)
        {
            Assert.Equal(0, Outcome.OfEdgeWave("convert", path, path = _scratch.PathOf("copy.bdf")).ExitCode);
        }

        var frontEnd = new FrontEnd(8);
        var again = frontEnd.Play(FrameSource.Open(path, Profile.Wearable)).Select(_ => Seen(frontEnd)).ToArray();
        (float First, float Again)[] samples = [.. first[5..^1].Zip(again[5..^1]).SelectMany(pair => pair.First.Samples.SelectMany(row => row).Zip(pair.Second.Samples.SelectMany(row => row)))];
        Assert.InRange(Math.Sqrt(samples.Sum(pair => Math.Pow(pair.First - pair.Again, 2)) / samples.Sum(pair => pair.First * pair.First)), 0, 0.03);
        Assert.InRange(again[12..23].Average(second => second.Muscle[1].Value) / first[12..23].Average(second => second.Muscle[1].Value), 0.9, 1.15);
    }

    [Fact]
    public void The_frozen_night_opens_with_its_channels_and_its_events()
    {
        EdgeWave.Recordings.Events.CatalogueEntry night = Assert.Single(EdgeWave.Recordings.Events.Catalogue.Of(Repository.PathOf("tests/samples/hub/night-v1")).Entries);
        var recording = FrameSource.Open(night.Path, Profile.Wearable);
        Assert.Equal((true, 8, "unjudged_mark"), (recording.Recording.IsWearableSignal, recording.Montage.Count, Assert.Single(night.DiaryEvents).Type));
        Assert.InRange(recording.ReadAll()[1].Max(), 10, 500);
    }

    [Fact]
    public void Through_the_emulated_chip_its_muscle_is_as_strong_as_it_was()
    {
        string path = _scratch.PathOf("night.edf");
        var first = Write(path, DetectorBench.Synthetic(30, (PatternKind.Chewing, 10, 15)));
        var recording = FrameSource.Open(path, Profile.Wearable);
        Dictionary<int, double> again = [];
        Replayer.Run(recording, new ReplayOptions(recording.SettingsFor(Profile.Wearable))
        {
            OnRevision = (detector, _) => again[detector.Seconds - 1] = detector.MuscleLevel(1) * 1000.0 / Sampling.CountsPerMillivolt,
        });
        Assert.InRange(Enumerable.Range(12, 11).Average(second => again[second]) / first[12..23].Average(second => second.Muscle[1].Value), 0.9, 1.15);
    }

    [Fact]
    public void An_event_is_placed_among_the_samples_though_the_chip_runs_2_percent_fast()
    {
        var night = Night.In(_scratch.Root, new DateTimeOffset(2031, 3, 1, 0, 0, 0, TimeSpan.Zero), log: 77);
        Write(night.Path, DetectorBench.Synthetic(600), second => -0.02 * (second + 1));
        var files = new HubFiles(_scratch.Root);
        DiaryLine.Append(files.Diary, [new DiaryLine(1, night.Start, "event") { Log = 77, Event = new DiaryEvent(1, "possible", night.Start.AddSeconds(490), 1, 0, 0, 0, 49, 0, 0) }]);
        EdgeWave.Recordings.Events.Seizure row = Assert.Single(night.Events(new Logbook(files)));
        Assert.Equal(500, row.Onset, 1.0);
        Assert.Equal(550, row.End, 1.0);
    }

    private static (float[][] Samples, float?[] Muscle) Seen(FrontEnd frontEnd) =>
        (WindowReader.NewestSecond(frontEnd.Window), [.. Enumerable.Range(0, 8).Select(channel => (float?)(frontEnd.Muscle.LevelOf(channel) * 1000f / Sampling.CountsPerMillivolt))]);
}
