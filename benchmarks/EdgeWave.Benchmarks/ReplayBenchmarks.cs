using BenchmarkDotNet.Attributes;
using EdgeWave.Core;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Benchmarks;

/// <summary>Where the time goes in an hour of 8 channels. What the first two leave of the third is the chip, the driver and the device's loop.</summary>
[MemoryDiagnoser]
public class ReplayBenchmarks
{
    private FrameSource _source = null!;
    private int[][] _frames = [];
    private Action? _deleteRecording;

    [GlobalSetup]
    public void WriteRecording()
    {
        var recording = new LongRecording(hours: 1);
        _deleteRecording = recording.Dispose;
        _source = FrameSource.Open(recording.Path, Profile.Wearable);
        float[][] microvolts = _source.ReadAll();
        _frames = [.. Enumerable.Range(0, microvolts[0].Length)
            .Select(frame => Array.ConvertAll(microvolts, channel => (int)(channel[frame] * Sampling.CountsPerMillivolt / 1000)))];
    }

    [GlobalCleanup]
    public void DeleteRecording() => _deleteRecording?.Invoke();

    [Benchmark]
    public long ReadAndResample() => _source.Blocks().Sum(block => (long)block.Count);

    [Benchmark]
    public int DetectorAlone()
    {
        var detector = new SeizureDetector(_source.SettingsFor(Profile.Wearable));
        foreach (int[] counts in _frames)
        {
            detector.Push(counts, leadOffChannels: 0, SeizureDetector.FrameAllowance);
        }

        return detector.Seizure.Number;
    }

    [Benchmark]
    public ReplayResult WholeReplay() => Replayer.Run(_source, new ReplayOptions(_source.SettingsFor(Profile.Wearable)));

    [Benchmark]
    public ReplayResult WholeReplayOfPaper() => Replayer.Run(_source, new ReplayOptions(_source.SettingsFor(Profile.Paper)));
}
