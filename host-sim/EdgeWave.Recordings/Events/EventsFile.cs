using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Text;
using EdgeWave.Recordings.Xdf;

namespace EdgeWave.Recordings.Events;

/// <summary>Reads the seizures of one recording, telling the file's format from its content.</summary>
public static class EventsFile
{
    /// <summary>Takes SzCORE or BIDS TSV, a corpus's own labels, a CSV typed by hand, or the annotations of an EDF+, BDF+ or XDF file.</summary>
    public static EventList Read(string path) => Read(path, () => RecordingSpan.Unknown);

    /// <summary>The same, with what is known of the recording, against which times of day are read.</summary>
    public static EventList Read(string path, DateTime? recordingStart, double? recordingSeconds) =>
        Read(path, () => new RecordingSpan(recordingStart?.TimeOfDay, recordingSeconds, recordingStart));

    /// <summary>The seizures among a recording's own annotations: one with a duration, or a mark at the start and another at the end.</summary>
    public static EventList Of(Recording recording)
    {
        var warnings = new List<string>();
        void Warn(string warning) => warnings.Add($"{recording.Path}: {warning}");
        ILookup<Meaning, Annotation> marks = recording.ReadAnnotations().ToLookup(mark => SeizureWords.MeaningOf(mark.Text));
        List<Seizure> seizures = SeizureMarks.Pair(marks[Meaning.Seizure].Select(mark => new SeizureMark(mark.Onset, mark.Duration, mark.Text)), Warn);
        SeizureMarks.WarnOfUncounted([.. marks[Meaning.Doubtful].Select(mark => mark.Text)], Warn);
        return new EventList(seizures, recording.Signals.Count > 0 ? recording.DurationSeconds : null, warnings) { RecordingStart = recording.StartTime };
    }

    internal static EventList Read(string path, Func<RecordingSpan> recording)
    {
        byte[] head = InputFile.Head(path);
        if (EdfHeader.Begins(head) || XdfFile.Begins(head))
        {
            return Of(RecordingFormats.Open(path, new OpenOptions()));
        }

        string text = TextFile.ReadSmall(path);
        if (SienaList.Holds(text))
        {
            return SienaList.Read(path) is [SienaList only] ? only.Events(RecordingSpan.Unknown) : throw LabelsMany("this Siena list");
        }

        return ChbMitSummary.Holds(text) ? throw LabelsMany("a CHB-MIT summary") : EventTable.Find(path, text)?.Read(recording)
            ?? throw new BadInputException($"{path}: not an events file: it needs a header row that names 'onset' and either 'duration' or 'end'");

        BadInputException LabelsMany(string kind) => new($"{path}: {kind} labels many recordings; give its folder to 'evaluate' or 'train'");
    }
}
