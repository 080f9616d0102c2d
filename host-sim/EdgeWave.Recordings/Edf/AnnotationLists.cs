using System.Globalization;
using System.Text;

namespace EdgeWave.Recordings.Edf;

/// <summary>The time-stamped annotation lists of EDF+: "+onset", perhaps 0x15 and a duration, texts that each end in 0x14, then 0x00.</summary>
internal static class AnnotationLists
{
    private const char TextEnd = '\u0014';
    private const char DurationMark = '\u0015';
    private const int MaxTextLength = 512;

    /// <summary>Every text in a record's annotation bytes. The first is empty, and its onset is the record's start.</summary>
    public static List<Annotation> Parse(ReadOnlySpan<byte> bytes)
    {
        var annotations = new List<Annotation>();
        foreach (string list in Encoding.UTF8.GetString(bytes.TrimEnd((byte)0)).Split('\0', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = list.Split(TextEnd);
            string[] times = parts[0].Split(DurationMark);
            if (parts.Length > 1 && Seconds(times[0]) is { } onset)
            {
                double duration = times.Length > 1 ? Math.Max(0, Seconds(times[1]) ?? 0) : 0;
                annotations.AddRange(parts[1..Math.Max(2, parts.Length - 1)].Select(text => new Annotation(onset, duration, text)));
            }
        }

        return annotations;
    }

    public static byte[] Encode(Annotation annotation)
    {
        string onset = annotation.Onset.ToString("+0.#######;-0.#######", CultureInfo.InvariantCulture);
        string duration = annotation.Duration > 0 ? DurationMark + annotation.Duration.ToString("0.#######", CultureInfo.InvariantCulture) : "";
        string text = string.Concat(annotation.Text.Take(MaxTextLength).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return Encoding.UTF8.GetBytes($"{onset}{duration}{TextEnd}{text}{TextEnd}\0");
    }

    private static double? Seconds(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && double.IsFinite(seconds) ? seconds : null;
}
