using System;

namespace EdgeWave.Core
{
    /// <summary>The stages that the alarm can do without, in the order in which a slow board sheds them.</summary>
    [Flags]
    public enum OptionalStages
    {
        None = 0,
        Codebook = 1,
        Networks = 2,
        SpikeWave = 4,
    }
}
