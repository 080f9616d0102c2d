using System.Runtime.InteropServices;

namespace EdgeWave.RealBoards.Cyton;

/// <summary>Finds a Cyton's packets in its stream of bytes: 0xA0, a counter, 8 samples of 24 bits, 6 other bytes, and 0xC0 to 0xCF.</summary>
/// <remarks>
/// There is no checksum, and the marks also occur inside samples, so a packet is believed only when another follows it directly.
/// A wrong packet would be a spike of up to 187 mV, which is worse than a lost one.
/// </remarks>
internal sealed class CytonParser
{
    private const int PacketBytes = 33;
    private const byte Header = 0xA0;
    private const int LongestStepWhenLost = 4;

    private readonly List<byte> _bytes = [];
    private byte? _lastCounter;

    public void Add(ReadOnlySpan<byte> bytes) => _bytes.AddRange(bytes);

    /// <summary>The next packet, once the one after it has arrived too.</summary>
    public BoardFrame? Next()
    {
        ReadOnlySpan<byte> bytes = CollectionsMarshal.AsSpan(_bytes);
        int at = 0;
        while (at + (2 * PacketBytes) <= bytes.Length && !IsBelieved(bytes[at..]))
        {
            at++;
        }

        BoardFrame? frame = at + (2 * PacketBytes) <= bytes.Length ? Decode(bytes[at..]) : null;
        _bytes.RemoveRange(0, frame is null ? at : at + PacketBytes);
        return frame;
    }

    private static bool IsFramed(ReadOnlySpan<byte> bytes) => bytes[0] == Header && bytes[PacketBytes - 1] >> 4 == 0xC;

    private bool IsBelieved(ReadOnlySpan<byte> bytes)
    {
        byte counter = bytes[1];
        bool followsLast = counter == (byte?)(_lastCounter + 1);
        bool leadsToNext = (byte)(bytes[PacketBytes + 1] - counter) is >= 1 and <= LongestStepWhenLost;
        return IsFramed(bytes) && IsFramed(bytes[PacketBytes..]) && counter != _lastCounter && (followsLast || leadsToNext);
    }

    private BoardFrame Decode(ReadOnlySpan<byte> packet)
    {
        float[] microvolts = new float[BoardFrame.Inputs];
        for (int input = 0, at = 2; input < microvolts.Length; input++, at += 3)
        {
            microvolts[input] = BoardFrame.ToMicrovolts(((sbyte)packet[at] << 16) | (packet[at + 1] << 8) | packet[at + 2]);
        }

        int lost = _lastCounter is { } last ? (byte)(packet[1] - last - 1) : 0;
        _lastCounter = packet[1];
        return new BoardFrame(microvolts, lost);
    }
}
