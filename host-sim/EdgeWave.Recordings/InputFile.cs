namespace EdgeWave.Recordings;

/// <summary>Opens a user's file, or says in one line why not.</summary>
public static class InputFile
{
    public const int HeadBytes = 1 << 17;

    private const int BufferBytes = 1 << 16;

    public static FileStream Open(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new BadInputException("the name of the input file is empty");
        }

        if (!File.Exists(path))
        {
            throw new BadInputException(Directory.Exists(path) ? $"{path}: it is a folder, not a file" : $"{path}: no such file");
        }

        FileStream stream;
        try
        {
            // Shared for writing, so that a recording in progress can be read.
            stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: cannot be read: {error.Message}", error);
        }

        if (stream.CanSeek && stream.Length > 0)
        {
            return stream;
        }

        string cause = stream.CanSeek ? "the file is empty" : "it is a pipe; save it as a file first";
        stream.Dispose();
        throw new BadInputException($"{path}: {cause}");
    }

    /// <summary>The first bytes of a file, which tell its format.</summary>
    public static byte[] Head(string path)
    {
        using FileStream stream = Open(path);
        byte[] head = new byte[Math.Min(HeadBytes, stream.Length)];
        stream.ReadExactly(head);
        return head;
    }
}
