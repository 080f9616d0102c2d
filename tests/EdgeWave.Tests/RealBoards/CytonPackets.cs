namespace EdgeWave.Tests.RealBoards;

internal static class CytonPackets
{
    private const double MicrovoltsPerCount = 0.02235174;

    /// <summary>The packet of one frame of [input][frame], as OpenBCI's "Cyton Data Format" lays it out.</summary>
    public static byte[] Of(float[][] microvolts, int frame) =>
    [
        0xA0,
        (byte)frame,
        .. microvolts.Select(input => (int)Math.Round(input[frame] / MicrovoltsPerCount)).SelectMany(counts => new[] { (byte)(counts >> 16), (byte)(counts >> 8), (byte)counts }),
        .. new byte[6],
        0xC0,
    ];

    public static byte[] Of(float[][] microvolts, IEnumerable<int> frames) => [.. frames.SelectMany(frame => Of(microvolts, frame))];
}
