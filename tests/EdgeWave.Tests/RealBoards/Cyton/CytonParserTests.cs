using EdgeWave.RealBoards;
using EdgeWave.RealBoards.Cyton;
using EdgeWave.Tests.Recordings;

namespace EdgeWave.Tests.RealBoards.Cyton;

public sealed class CytonParserTests
{
    // At -139 mV a sample begins with a packet's header byte, and at -92 mV with its footer.
    private static readonly double[] Offsets = [-92_000, -139_500, 0, 187_000, -187_000, -92_000, -139_500, 60_000];
    private static readonly float[][] Microvolts = [.. Offsets.Select((offset, input) => Waves.Sine(3 + input, 50, 250, 3, offset))];

    [Fact]
    public void Packets_are_decoded_however_the_bytes_are_split()
    {
        byte[] stream = CytonPackets.Of(Microvolts, Enumerable.Range(0, 301));

        Assert.All([1, 7, 33, 4096], pieceLength => Assert.Equal(Enumerable.Range(0, 300), FramesIn(stream, pieceLength)));
    }

    [Fact]
    public void Dropped_packets_are_counted_also_across_the_counters_wrap()
    {
        int[] sent = [.. Enumerable.Range(0, 600).Where(frame => frame is not (5 or (>= 250 and < 260) or (>= 300 and < 500)))];

        Assert.Equal(sent[..^1], FramesIn(CytonPackets.Of(Microvolts, sent)));
    }

    [Fact]
    public void Junk_between_packets_costs_only_the_one_before_it()
    {
        byte[] stream = [.. Enumerable.Range(0, 101).SelectMany(frame => CytonPackets.Of(Microvolts, frame).Concat(frame % 10 == 5 ? [0xA0, 0x00, 0xC0, 0xA0] : []))];

        Assert.Equal(Enumerable.Range(0, 100).Where(frame => frame % 10 != 5), FramesIn([0xC0, 0xA0, 0x24, .. stream]));
    }

    [Fact]
    public void A_repeated_packet_is_not_a_loss_of_255() => Assert.Equal([0, 1, 2, 3], FramesIn(CytonPackets.Of(Microvolts, [0, 1, 2, 2, 3, 4])));

    [Fact]
    public void Bytes_lost_or_added_anywhere_in_a_packet_cost_a_few_packets_and_spoil_none()
    {
        byte[] stream = CytonPackets.Of(Microvolts, Enumerable.Range(0, 13));
        byte[] junk = new byte[32];
        new Random(1).NextBytes(junk);

        IEnumerable<byte[]> damaged =
            from at in Enumerable.Range(4 * 33, 33)
            from length in Enumerable.Range(1, junk.Length)
            from bytes in new byte[][] { [.. stream[..at], .. stream[(at + length)..]], [.. stream[..at], .. junk[..length], .. stream[at..]] }
            select bytes;

        Assert.All(damaged, bytes => Assert.True(FramesIn(bytes) is { Count: >= 9 } and [.., 11]));
    }

    /// <summary>The numbers of the frames found, going by the losses reported. Each must hold that frame's samples.</summary>
    private static List<int> FramesIn(byte[] stream, int pieceLength = 50)
    {
        var parser = new CytonParser();
        var numbers = new List<int>();
        foreach (byte[] piece in stream.Chunk(pieceLength))
        {
            parser.Add(piece);
            while (parser.Next() is BoardFrame frame)
            {
                numbers.Add(numbers.LastOrDefault(-1) + 1 + frame.LostBefore);
                Waves.AssertClose([.. Microvolts.Select(input => input[numbers[^1]])], frame.Microvolts, 0.07);
            }
        }

        return numbers;
    }
}
