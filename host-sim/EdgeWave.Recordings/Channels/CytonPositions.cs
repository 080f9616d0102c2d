namespace EdgeWave.Recordings.Channels;

public static class CytonPositions
{
    /// <summary>Where OpenBCI's guides put inputs 1 to 8, and a Daisy's 9 to 16. No recording stores them.</summary>
    public static IReadOnlyList<string> Usual { get; } =
        ["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2", "F7", "F8", "F3", "F4", "T7", "T8", "P3", "P4"];
}
