using EdgeWave.Core.Head;

namespace EdgeWave.Sim.Replay;

/// <summary>EEG that can be played into the emulated chip.</summary>
public interface IEegSource
{
    Montage Montage { get; }

    double DurationSeconds { get; }

    /// <summary>Streams the whole of it, sampled at the chip's rate.</summary>
    IEnumerable<EegBlock> Blocks(double rateHz);
}

/// <summary>Consecutive frames, valid until the next block is asked for.</summary>
/// <param name="Microvolts">[channel][frame]; the first <paramref name="Count"/> frames are used.</param>
/// <param name="Count">The number of frames.</param>
/// <param name="IsGap">The recording has no data here.</param>
public readonly record struct EegBlock(float[][] Microvolts, int Count, bool IsGap = false);
