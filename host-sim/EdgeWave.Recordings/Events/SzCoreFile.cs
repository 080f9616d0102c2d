using System.Globalization;
using System.Text;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Events;

/// <summary>Writes seizures in the layout of SzCORE (Dan et al. 2024), which its scoring tools read.</summary>
public static class SzCoreFile
{
    private const string Header = "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n";
    private const string Unknown = "n/a";

    /// <summary>A recording with no seizure gets one background row, which carries its length.</summary>
    public static void Write(string path, IEnumerable<Seizure> seizures, double recordingSeconds, DateTime? start = null)
    {
        string dateTime = start?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) ?? Unknown;
        var text = new StringBuilder(Header);
        foreach (Seizure row in seizures.DefaultIfEmpty(new Seizure(0, recordingSeconds, "bckg")))
        {
            string channels = string.IsNullOrEmpty(row.Channels) ? Unknown : CellText.Inert(row.Channels);
            text.Append(CultureInfo.InvariantCulture, $"{row.Onset:F2}\t{row.Duration:F2}\t{row.Type}\t{Unknown}\t{channels}\t{dateTime}\t{recordingSeconds:F2}\n");
        }

        AtomicFile.WriteText(path, text.ToString());
    }
}
