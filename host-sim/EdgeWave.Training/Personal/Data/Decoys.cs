using EdgeWave.Core;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Training.Personal.Data;

/// <summary>Copies of a wearer's background under synthetic blinks, chewing, movement and sleep, which a short recording may lack.</summary>
/// <remarks>A classifier learns from them, and no figure counts them. There are always as many, so hours of real background outweigh them.</remarks>
internal static class Decoys
{
    private const int ScenesPerKind = 3;
    private const int SceneSeconds = 10;

    private static readonly PatternKind[] Kinds = [.. Pattern.Harmless.Except([PatternKind.Walking, PatternKind.Running, PatternKind.ToothBrushing])];

    /// <summary>Takes background at the device's rate. Each decoy is in the fold of the window that it copies.</summary>
    public static IEnumerable<Window> Over(Window[] background, Montage montage, Random chance)
    {
        PatternKind[] scenes = [.. Enumerable.Repeat(Kinds, ScenesPerKind).SelectMany(kinds => kinds)];
        var frontEnd = new FrontEnd(montage.Count);
        foreach ((int scene, PatternKind kind) in scenes.Index())
        {
            float[][] microvolts = [.. Enumerable.Range(0, montage.Count).Select(_ => new float[SceneSeconds * Sampling.FramesPerSecond])];
            Pattern.Of(kind, montage, 0, SceneSeconds, chance.Next()).AddTo(microvolts);
            int next = scene * background.Length / scenes.Length;
            foreach (int second in frontEnd.Play(microvolts))
            {
                Window real = background[next++ % background.Length];
                float[][] samples = [.. WindowReader.NewestSecond(frontEnd.Window).Zip(real.Samples, (pattern, eeg) => pattern.Zip(eeg, (first, other) => first + other).ToArray())];
                yield return real with { Recording = Window.NoRecording, Second = second, Samples = samples, IsClean = false, IsFalseAlarm = false };
            }
        }
    }
}
