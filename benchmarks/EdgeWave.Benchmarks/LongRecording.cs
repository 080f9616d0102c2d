using EdgeWave.Recordings.Edf;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Benchmarks;

/// <summary>A temporary EDF of 8 channels: the demo's five minutes, seizure and all, over and over.</summary>
internal sealed class LongRecording : IDisposable
{
    // CHB-MIT's rate, so that resampling is part of the work.
    private const int RateHz = 256;
    private const double LimitMicrovolts = 3200;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("edgewave-");

    public LongRecording(int hours)
    {
        var eeg = SyntheticEeg.Demo();
        float[][][] piece = [.. eeg.Seconds(RateHz)];
        IEnumerable<float[][]> seconds = Enumerable.Range(0, hours * (int)TimeSpan.SecondsPerHour).Select(second => piece[second % piece.Length]);
        EdfFile.Write(Path, [.. Enumerable.Range(0, eeg.Montage.Count).Select(eeg.Montage.Label)], RateHz, seconds, LimitMicrovolts);
    }

    public string Path => System.IO.Path.Combine(_folder.FullName, "long.edf");

    public void Dispose() => _folder.Delete(recursive: true);
}
