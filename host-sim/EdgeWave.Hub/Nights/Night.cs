using System.Globalization;
using EdgeWave.Core.Decision;
using EdgeWave.Hub.Review;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.WearableSignal;
using EdgeWave.Sim.Board;

namespace EdgeWave.Hub.Nights;

/// <summary>One recording in the hub's folder. Its name says when it starts by the wearable's clock, and which wearable's log has its events.</summary>
internal sealed record Night(string Path, DateTimeOffset Start, int Log)
{
    private const string StartFormat = "yyyyMMdd-HHmmsszzz";

    // A seizure whose end is not on record, or after which the wearer pressed the button, may have lasted this long.
    private const int UnknownSeconds = 300;

    // Far more than a file's day, with the drift of the chip's clock.
    private static readonly TimeSpan Longest = TimeSpan.FromHours(26);

    public string EventsPath => $"{System.IO.Path.ChangeExtension(Path, null)}_events.tsv";

    public static Night In(string folder, DateTimeOffset start, int log) =>
        new(System.IO.Path.Combine(folder, $"night_{start.ToString(StartFormat, CultureInfo.InvariantCulture).Replace(":", "")}_{log:x8}.edf"), start, log);

    /// <summary>Null for any file that the hub did not write.</summary>
    public static Night? At(string path) => System.IO.Path.GetFileNameWithoutExtension(path).Split('_') is ["night", var start, var log]
        && DateTimeOffset.TryParseExact(start, StartFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTimeOffset date)
        && int.TryParse(log, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out int number) ? new Night(path, date, number) : null;

    public bool MayHold(Entry entry) => entry.Log == Log && entry.Onset is { } onset && onset + Longest > Start && onset - Longest < Start;

    /// <summary>Writes its events file anew.</summary>
    public void Label(Logbook logbook)
    {
        Recording recording = RecordingFormats.Open(Path, new OpenOptions());
        SzCoreFile.Write(EventsPath, Events(logbook, recording), recording.DurationSeconds, recording.StartTime);
    }

    public Seizure[] Events(Logbook logbook, Recording? recording = null)
    {
        recording ??= RecordingFormats.Open(Path, new OpenOptions());
        (double From, double To, string Type)[] spans = [.. logbook.Entries.Where(MayHold).SelectMany(SpansOf).Where(span => span.To > 0)];
        double[] ends = spans.Length == 0 ? [] : RecordEnds(recording);
        double InFile(double seconds) => Math.Clamp(
            Array.FindIndex(ends, end => end >= seconds) is >= 0 and int record ? record + 1 - (ends[record] - seconds) : double.PositiveInfinity, 0, recording.DurationSeconds);
        return [.. spans.Select(span => new Seizure(InFile(span.From), InFile(span.To) - InFile(span.From), span.Type)).Where(row => row.Duration > 0).OrderBy(row => row.Onset)];
    }

    // In the wearable's seconds since the start.
    private static double[] RecordEnds(Recording recording)
    {
        int clock = recording.Signals.ToList().FindIndex(signal => signal.Label == WearableSignalFile.ClockLabel);
        return clock < 0 ? throw recording.Refusal("it is not the hub's own recording") : [.. recording.Read([clock]).Select(block => block.StartSeconds + 1 + block[0][0])];
    }

    private IEnumerable<(double From, double To, string Type)> SpansOf(Entry entry)
    {
        double onset = (entry.Onset!.Value - Start).TotalSeconds, end = onset + Math.Max(1, entry.DurationSeconds ?? entry.LeadSeconds);
        if (entry.Verdict == Verdict.FalseAlarm)
        {
            yield return (onset, end, DiaryTypes.FalseAlarm);
            yield break;
        }

        if (entry.Verdict == Verdict.Seizure)
        {
            yield return (onset, end, entry.Kind switch { SeizureKind.Focal => "sz_foc", SeizureKind.Generalized => "sz_gen", SeizureKind.SpikeWave => "sz_gen_nm", _ => "sz" });
        }

        string type = DiaryTypes.Unjudged + (entry.Verdict == Verdict.None ? DeviceNames.Of(entry.Type) : "extent");
        if (entry.DurationSeconds is null)
        {
            yield return entry.Type == EntryType.Mark ? (onset - UnknownSeconds, end, type) : (onset, onset + UnknownSeconds, type);
        }
        else if (entry.Verdict == Verdict.None)
        {
            yield return (onset, end, type);
        }
    }
}
