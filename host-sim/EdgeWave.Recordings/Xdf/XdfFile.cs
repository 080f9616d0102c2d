using System.Buffers.Binary;

namespace EdgeWave.Recordings.Xdf;

internal enum XdfTag
{
    StreamHeader = 2,
    Samples = 3,
    ClockOffset = 4,
}

/// <summary>A chunk of one stream. Its content is valid until the next is asked for.</summary>
internal readonly record struct XdfChunk(XdfTag Tag, uint Stream, ReadOnlyMemory<byte> Content);

/// <summary>The container of XDF: after "XDF:", chunks that each give their length, a tag and their stream.</summary>
internal static class XdfFile
{
    private const int TagAndStreamBytes = 6;

    private static ReadOnlySpan<byte> Magic => "XDF:"u8;

    public static bool Begins(ReadOnlySpan<byte> head) => head.StartsWith(Magic);

    /// <summary>The chunks that are wanted, up to the end or to where the file is cut or damaged.</summary>
    public static IEnumerable<XdfChunk> Chunks(string path, Func<XdfTag, uint, bool> isWanted, Action<string> warn)
    {
        using FileStream file = InputFile.Open(path);
        byte[] start = new byte[1 + sizeof(long) + TagAndStreamBytes];
        byte[] content = [];
        for (long at = Magic.Length, size = file.Length; at < size;)
        {
            file.Position = at;
            ReadOnlyMemory<byte> rest = start.AsMemory(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
            if (TakeLength(ref rest) is not (>= sizeof(ushort) and <= Limits.MaxRecordBytes and long length) || at + 1 + start[0] + length > size)
            {
                warn($"it is cut short or damaged at byte {at} of {size}; the rest is left out");
                yield break;
            }

            at += 1 + start[0] + length;
            var tag = (XdfTag)BinaryPrimitives.ReadUInt16LittleEndian(rest.Span);
            if (length >= TagAndStreamBytes && Enum.IsDefined(tag) && BinaryPrimitives.ReadUInt32LittleEndian(rest.Span[2..]) is var stream && isWanted(tag, stream))
            {
                int count = (int)length - TagAndStreamBytes;
                content = content.Length < count ? new byte[count] : content;
                file.Position = at - count;
                file.ReadExactly(content, 0, count);
                yield return new XdfChunk(tag, stream, content.AsMemory(0, count));
            }
        }
    }

    /// <summary>Takes a number that follows its own size, of 1, 4 or 8 bytes; null if there is none.</summary>
    public static long? TakeLength(ref ReadOnlyMemory<byte> bytes)
    {
        if (bytes.Span is not [(1 or 4 or 8) and byte size, .. var number] || number.Length < size)
        {
            return null;
        }

        bytes = bytes[(1 + size)..];
        return size == 1 ? number[0] : size == 4 ? BinaryPrimitives.ReadUInt32LittleEndian(number) : BinaryPrimitives.ReadInt64LittleEndian(number);
    }
}
