using EdgeWave.Recordings.BrainVision;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Cyton;
using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Rows;
using EdgeWave.Recordings.Tables;
using EdgeWave.Recordings.Text;
using EdgeWave.Recordings.Xdf;

namespace EdgeWave.Recordings;

/// <summary>Tells a file's format from its first bytes.</summary>
internal static class RecordingFormats
{
    private const string Known = "EDF, BDF, BrainVision, XDF, OpenBCI, BrainFlow, or a table of numbers";
    private const int MostRowsOfEvents = 100;

    public static Recording Open(string path, OpenOptions options)
    {
        byte[] head = InputFile.Head(path);
        if (EdfHeader.Begins(head))
        {
            return new EdfRecording(path, options);
        }

        if (XdfFile.Begins(head))
        {
            return new XdfRecording(path, options);
        }

        string? text = TextFile.Decode(head);
        if (text is not null && BrainVisionFile.IsHeader(text))
        {
            return new BrainVisionRecording(path, options);
        }

        // BrainVision's samples have no header, so only their neighbour can tell what they are.
        string header = Path.ChangeExtension(path, ".vhdr");
        if (Path.GetExtension(path).ToLowerInvariant() is ".eeg" or ".dat" or ".vmrk" && File.Exists(header))
        {
            return new BrainVisionRecording(header, options);
        }

        if (ForeignFormats.Describe(path, head) is { } foreign)
        {
            throw new BadInputException($"{path}: {foreign}");
        }

        return text is null ? throw new BadInputException($"{path}: not an EEG recording: it is not {Known}")
            : CytonCardRecording.Holds(text) ? new CytonCardRecording(path, options, text)
            : OpenTable(path, options, text, isWhole: head.Length < InputFile.HeadBytes);
    }

    private static TableRecording OpenTable(string path, OpenOptions options, string head, bool isWhole)
    {
        TableShape? shape = TableShape.Find(path, new TableText(path, head, isWhole));
        if (ChbMitSummary.Holds(head) || SienaList.Holds(head) || (shape is null ? EventTable.Find(path, head) is not null : ListsEvents(shape)))
        {
            throw new BadInputException($"{path}: not an EEG recording: it is a list of events");
        }

        return new TableRecording(path, options, shape ?? throw new BadInputException($"{path}: not an EEG recording: it is text, but not {Known}"));
    }

    // A recording may also have columns called "Time" and "Offset", but it has electrodes or waveforms beside them.
    private static bool ListsEvents(TableShape shape) => shape.Above is [.., string[] names]
        && new EventColumns(names) is { AreEnough: true } columns
        && !names.Any(name => ChannelLabel.Parse(0, name).Positive is not null)
        && (shape.Rows.Count <= MostRowsOfEvents || !columns.Others.Any(other => ColumnContent.Of(shape.Column(other.Index)).IsWaveform));
}
