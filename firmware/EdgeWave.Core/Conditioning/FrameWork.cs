namespace EdgeWave.Core.Conditioning
{
    /// <summary>What the front end did with a frame, beyond keeping it.</summary>
    internal enum FrameWork
    {
        None,
        Mains,
        Muscle,
        MainsAndMuscle,
        Sample,
        Second,
    }
}
