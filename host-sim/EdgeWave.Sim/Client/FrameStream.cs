using System.Buffers.Binary;
using System.Security.Cryptography;

namespace EdgeWave.Sim.Client;

/// <summary>One direction of a session: messages as sealed frames, as docs/protocol.md lays them out. It shares no code with the device.</summary>
internal sealed class FrameStream(byte[] keys, int number, int frameBytes)
{
    public const int TagBytes = 8;
    public const int NumberMask = 0x1F;

    private const int Sealed = 0x80;
    private const int NotFirst = 0x40;
    private const int NotLast = 0x20;
    private const int PayloadAt = 2;
    private const int Overhead = PayloadAt + TagBytes;
    private const int MaxMessageBytes = 255;
    private const int KeyBytes = 16;
    private const int BlockBytes = 16;
    private const int CiphertextAt = 6;
    private const int PaddingBytes = 32;

    private readonly byte[] _cipherKey = keys[..KeyBytes];
    private readonly byte[] _tagKey = keys[KeyBytes..];
    private uint _counter;
    private byte[]? _begun;

    /// <summary>Whether any frame has been sealed, or has been accepted.</summary>
    public bool HasBegun => _counter > 0;

    public List<byte[]> Seal(byte[] message)
    {
        List<byte[]> frames = [];
        byte[][] pieces = [.. message.Chunk(frameBytes - Overhead)];
        foreach ((int index, byte[] piece) in pieces.Index())
        {
            uint counter = _counter++;
            byte header = (byte)(Sealed | number | (index > 0 ? NotFirst : 0) | (index < pieces.Length - 1 ? NotLast : 0));
            byte[] ciphertext = Crypt(counter, piece);
            frames.Add([header, (byte)counter, .. ciphertext, .. Tag(counter, header, ciphertext)]);
        }

        return frames;
    }

    /// <summary>The message that this frame completes, or null. A frame that is not authentic, or not newer than the last, changes nothing.</summary>
    public byte[]? Open(ReadOnlySpan<byte> frame)
    {
        if (frame.Length is <= Overhead or > Overhead + MaxMessageBytes || (frame[0] & Sealed) == 0)
        {
            return null;
        }

        byte header = frame[0];
        byte skipped = (byte)(frame[1] - _counter);
        uint counter = _counter + skipped;
        ReadOnlySpan<byte> ciphertext = frame[PayloadAt..^TagBytes];
        if (!CryptographicOperations.FixedTimeEquals(Tag(counter, header, ciphertext), frame[^TagBytes..]))
        {
            return null;
        }

        _counter = counter + 1;
        byte[]? before = (header & NotFirst) == 0 ? [] : skipped == 0 ? _begun : null;
        byte[]? message = before?.Length + ciphertext.Length <= MaxMessageBytes ? [.. before!, .. Crypt(counter, ciphertext)] : null;
        bool isLast = (header & NotLast) == 0;
        _begun = isLast ? null : message;
        return isLast ? message : null;
    }

    private static int RoundUp(int length, int unit) => (length + unit - 1) / unit * unit;

    // .NET has no counter mode either.
    private byte[] Crypt(uint counter, ReadOnlySpan<byte> text)
    {
        byte[] blocks = new byte[RoundUp(text.Length, BlockBytes)];
        for (int at = 0; at < blocks.Length; at += BlockBytes)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(blocks.AsSpan(at), counter);
            blocks[at + BlockBytes - 1] = (byte)(at / BlockBytes);
        }

        byte[] stream = Primitives.EncryptBlocks(_cipherKey, blocks)[..text.Length];
        for (int i = 0; i < stream.Length; i++)
        {
            stream[i] ^= text[i];
        }

        return stream;
    }

    private ReadOnlySpan<byte> Tag(uint counter, byte header, ReadOnlySpan<byte> ciphertext)
    {
        byte[] input = new byte[RoundUp(CiphertextAt + ciphertext.Length, PaddingBytes)];
        BinaryPrimitives.WriteUInt32LittleEndian(input, counter);
        (input[4], input[5]) = ((byte)ciphertext.Length, header);
        ciphertext.CopyTo(input.AsSpan(CiphertextAt));
        return Primitives.Hmac(_tagKey, input).AsSpan(0, TagBytes);
    }
}
