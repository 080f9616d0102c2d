using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Edf;

namespace EdgeWave.Tests.Support;

/// <summary>Saves microvolts at the chip's rate under the labels of the wearable's first channels.</summary>
public static class WearableEdf
{
    public static void Write(string path, float[][] microvolts) =>
        EdfFile.Write(path, [.. Enumerable.Range(0, microvolts.Length).Select(Montage.Wearable().Label)], Sampling.FramesPerSecond, microvolts);
}
