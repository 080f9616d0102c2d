using System.Text;

namespace EdgeWave.Tests.Recordings.Edf;

/// <summary>Changes an EDF file in place, by the offsets of its specification. Each method returns the path.</summary>
internal static class EdfEdits
{
    public const int RecordCount = 236;
    public const int RecordSeconds = 244;
    public const int SignalCount = 252;

    // Bytes of each signal's fields before this one.
    public const int Unit = 96;
    public const int PhysicalMin = 104;
    public const int PhysicalMax = 112;
    public const int SamplesPerRecord = 216;

    public static string WithField(this string path, int offset, string text, int width = 8)
    {
        using FileStream stream = File.OpenWrite(path);
        stream.Position = offset;
        stream.Write(Encoding.Latin1.GetBytes(text.PadRight(width)));
        return path;
    }

    /// <summary>Changes an eight-byte field of every signal but the last, which holds the annotations.</summary>
    public static string WithSignalFields(this string path, int field, Func<string, string> change)
    {
        string file = Encoding.Latin1.GetString(File.ReadAllBytes(path));
        int count = Convert.ToInt32(file.Substring(SignalCount, 4), System.Globalization.CultureInfo.InvariantCulture);
        foreach (int offset in Enumerable.Range(0, count - 1).Select(signal => 256 + (field * count) + (8 * signal)))
        {
            path.WithField(offset, change(file.Substring(offset, 8).Trim()));
        }

        return path;
    }

    public static string WithLength(this string path, Func<long, long> change)
    {
        using FileStream stream = File.OpenWrite(path);
        stream.SetLength(change(stream.Length));
        return path;
    }
}
