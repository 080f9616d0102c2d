using System;

namespace EdgeWave.Core.Head
{
    /// <summary>Parts of the scalp. A channel lies in every region that one of its electrodes does.</summary>
    [Flags]
    public enum Regions
    {
        None = 0,
        LeftFrontal = 1,
        RightFrontal = 2,
        LeftTemporal = 4,
        RightTemporal = 8,
        Central = 16,
        Parietal = 32,
        Occipital = 64,
        Left = 128,
        Right = 256,
        Frontal = LeftFrontal | RightFrontal,
        Temporal = LeftTemporal | RightTemporal,
    }
}
