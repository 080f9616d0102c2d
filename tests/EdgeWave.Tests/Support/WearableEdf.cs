using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Support;

/// <summary>Saves microvolts at the chip's rate under the labels of the wearable's first channels.</summary>
public static class WearableEdf
{
    public static void Write(string path, float[][] microvolts, Wiring wiring = Wiring.Bipolar) =>
        EdfFile.Write(path, [.. Enumerable.Range(0, microvolts.Length).Select(Montage.Of(wiring).Label)], Sampling.FramesPerSecond, microvolts);

    /// <summary>Saves NAME.edf and its events file.</summary>
    public static void WriteLabelled(ScratchFolder folder, string name, float[][] microvolts, params Seizure[] seizures)
    {
        Write(folder.PathOf($"{name}.edf"), microvolts);
        SzCoreFile.Write(folder.PathOf($"{name}_events.tsv"), seizures, (double)microvolts[0].Length / Sampling.FramesPerSecond);
    }
}
