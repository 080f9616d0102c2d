using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace EdgeWave.Recordings.Text;

/// <summary>The one place where users' text is decoded: UTF-8, UTF-16 or UTF-32 by a byte-order mark or by its look, else Windows-1252.</summary>
internal static class TextFile
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The start of a file as text, or null if it is binary.</summary>
    public static string? Decode(byte[] head)
    {
        using var reader = new StreamReader(new MemoryStream(head), EncodingOf(head));

        // A power cut can leave NULs at the end of a text file.
        string text = reader.ReadToEnd().TrimEnd('\0');
        return text.Length == 0 || text.Count(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter)) > 1 + (text.Length / 100) ? null : text;
    }

    /// <summary>A header or an events file, whole.</summary>
    public static string ReadSmall(string path)
    {
        using FileStream stream = InputFile.Open(path);
        if (stream.Length > Limits.MaxSmallFileBytes)
        {
            throw new BadInputException($"{path}: it has {stream.Length >> 20} MB; the limit for a header or an events file is {Limits.MaxSmallFileBytes >> 20} MB");
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Decode(bytes) ?? throw new BadInputException($"{path}: {ForeignFormats.Describe(path, bytes) ?? "it is not a text file"}");
    }

    public static StreamReader Open(string path)
    {
        Encoding encoding = EncodingOf(InputFile.Head(path));
        return new StreamReader(InputFile.Open(path), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);
    }

    /// <summary>Streams a file's lines. One that is over the limit is refused, or is the last.</summary>
    public static IEnumerable<string> ReadLines(string path, bool cutsLongLines = false)
    {
        using StreamReader reader = Open(path);
        var line = new StringBuilder();
        for (int letter, previous = 0; (letter = reader.Read()) >= 0 && line.Length < Limits.MaxLineLength; previous = letter)
        {
            if (letter is not ('\r' or '\n'))
            {
                line.Append((char)letter);
            }
            else if ((previous, letter) != ('\r', '\n'))
            {
                yield return line.ToString();
                line.Clear();
            }
        }

        yield return line.Length < Limits.MaxLineLength || cutsLongLines
            ? line.ToString()
            : throw new BadInputException($"{path}: a line is longer than the limit of {Limits.MaxLineLength >> 10} KB");
    }

    public static string[] Lines(string text) => text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None);

    private static Encoding EncodingOf(ReadOnlySpan<byte> head)
    {
        // In UTF-16, every second byte of digits and Latin letters is zero.
        ReadOnlySpan<byte> start = head[..Math.Min(head.Length, 256)];
        if (start.Count((byte)0) > start.Length / 3)
        {
            return start.IndexOf((byte)0) % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        OperationStatus status = Utf8.ToUtf16(head, new char[head.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false);
        return status == OperationStatus.InvalidData ? Windows1252 : Encoding.UTF8;
    }
}
