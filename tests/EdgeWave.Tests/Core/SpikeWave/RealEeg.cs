using EdgeWave.Core;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Tests.Core.SpikeWave;

/// <summary>Recordings from ../shared/eeg on the wearable montage, in microvolts at 250 Hz.</summary>
internal static class RealEeg
{
    private static readonly Lazy<float[][][]> Healthy = new(() => [.. All("healthy", "*.edf")]);

    public static float[][][] Volunteers => Healthy.Value;

    public static float[][] Read(string path) => FrameSource.Open(Needs.Shared($"eeg/{path}"), Profile.Wearable).ReadAll();

    public static IEnumerable<float[][]> All(string folder, string pattern) =>
        Directory.GetFiles(Needs.Shared($"eeg/{folder}"), pattern).Order().Select(path => Read($"{folder}/{Path.GetFileName(path)}"));
}
