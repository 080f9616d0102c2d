using CsCheck;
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
    public void Junk_between_packets_costs_none_of_them()
    {
        byte[] stream = [.. Enumerable.Range(0, 101).SelectMany(frame => CytonPackets.Of(Microvolts, frame).Concat(frame % 10 == 5 ? [0xA0, 0x00, 0xC0, 0xA0] : []))];

        Assert.Equal(Enumerable.Range(0, 100), FramesIn([0xC0, 0xA0, 0x24, .. stream]));
    }

    [Fact]
    public void A_repeated_packet_is_not_a_loss_of_255() => Assert.Equal([0, 1, 2, 3], FramesIn(CytonPackets.Of(Microvolts, [0, 1, 2, 2, 3, 4])));

    [Fact]
    public void Bytes_lost_or_added_anywhere_cost_a_few_packets_and_spoil_none() =>
        Gen.Select(Gen.Int[100, 2000], Gen.Int[0, 1], Gen.Byte.Array[1, 32]).Sample(
            (at, isCut, junk) =>
            {
                byte[] stream = CytonPackets.Of(Microvolts, Enumerable.Range(0, 101));
                List<int> frames = FramesIn(isCut == 1 ? [.. stream[..at], .. stream[(at + junk.Length)..]] : [.. stream[..at], .. junk, .. stream[at..]]);
                return frames.Count >= 97 && frames[^1] == 99;
            },
            seed: "000000cyton1",
            iter: 300,
            threads: 1);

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
