using System.Text;

namespace EdgeWave.Recordings;

/// <summary>Writes a file whole or not at all, so that a failure never costs the one that was there.</summary>
public static class AtomicFile
{
    public static void WriteText(string path, string text) => WriteBytes(path, Encoding.UTF8.GetBytes(text));

    public static void WriteBytes(string path, byte[] bytes) => Write(path, stream => stream.Write(bytes));

    public static void Write(string path, Action<Stream> write)
    {
        string draft = $"{CheckWritable(path)}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"cannot write {path}: {error.Message.Replace(draft, path)}", error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>Refuses a path that cannot become a file, so that a long job can fail before it starts. Returns the full path.</summary>
    public static string CheckWritable(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new BadInputException("the name of the output file is empty");
        }

        string fullPath = Path.GetFullPath(path);
        if (Directory.Exists(fullPath))
        {
            throw new BadInputException($"cannot write {path}: it is a folder");
        }

        if (!Directory.Exists(Path.GetDirectoryName(fullPath)))
        {
            throw new BadInputException($"cannot write {path}: its folder does not exist");
        }

        return fullPath;
    }
}
