namespace EdgeWave.Core.SpikeWave
{
    /// <summary>What is asked of a window besides the paper's vote. Each level includes those before it.</summary>
    internal enum SpikeWaveChecks
    {
        /// <summary>The paper's method: a vote on every channel and window.</summary>
        None,
        Rhythm,
        Spikes,

        /// <summary>The wearable profile.</summary>
        Spread,
    }
}
