using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Events;

/// <summary>Reads the seizures of one recording, telling the file's format from its content.</summary>
public static class EventsFile
{
    /// <summary>Takes SzCORE or BIDS TSV, a CSV typed by hand, or the annotations of an EDF+ or BDF+ file.</summary>
    public static EventList Read(string path)
    {
        if (EdfHeader.Begins(InputFile.Head(path)))
        {
            return Of(new EdfRecording(path, new OpenOptions()));
        }

        string text = TextFile.ReadSmall(path);
        if (ChbMitSummary.Holds(text))
        {
            throw new BadInputException($"{path}: a CHB-MIT summary labels many recordings; give its folder to 'evaluate' or 'train'");
        }

        return EventTable.Find(path, text)?.Read()
            ?? throw new BadInputException($"{path}: not an events file: it needs a header row that names 'onset' and either 'duration' or 'end'");
    }

    /// <summary>The seizures among a recording's own annotations: one with a duration, or a mark at the start and another at the end.</summary>
    public static EventList Of(Recording recording)
    {
        var seizures = new List<Seizure>();
        foreach (Annotation mark in recording.ReadAnnotations().Where(mark => SeizureWords.NamesSeizure(mark.Text)))
        {
            if (!SeizureWords.NamesEnd(mark.Text))
            {
                seizures.Add(new Seizure(mark.Onset, mark.Duration, SeizureWords.TypeOf(mark.Text)));
            }
            else if (seizures is [.., Seizure open] && open.End < mark.Onset)
            {
                seizures[^1] = open with { Duration = mark.Onset - open.Onset };
            }
        }

        return new EventList(
            seizures,
            recording.Signals.Count > 0 ? recording.DurationSeconds : null,
            [.. seizures.Where(seizure => seizure.Duration == 0).Select(seizure => $"{recording.Path}: the seizure at {seizure.Onset:0.##} s has no marked end")]);
    }
}
