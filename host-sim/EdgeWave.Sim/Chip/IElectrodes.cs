namespace EdgeWave.Sim.Chip;

/// <summary>What is attached to the emulated chip's inputs.</summary>
public interface IElectrodes
{
    /// <summary>Called once per conversion, whether or not its frame is ever read.</summary>
    /// <param name="frame">The time in the chip's own sample periods. It jumps over any time in which the chip did not convert.</param>
    /// <param name="microvolts">8 channels per chip, still holding the last call's values.</param>
    /// <returns>A bit per channel whose electrode is off.</returns>
    int Sample(long frame, Span<float> microvolts);
}
