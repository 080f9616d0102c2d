using EdgeWave.Recordings.BrainVision;
using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Tables;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings;

/// <summary>Tells a file's format from its first bytes.</summary>
internal static class RecordingFormats
{
    private const string Known = "EDF, BDF, BrainVision, OpenBCI, BrainFlow, or a table of numbers";

    public static Recording Open(string path, OpenOptions options)
    {
        byte[] head = InputFile.Head(path);
        if (EdfHeader.Begins(head))
        {
            return new EdfRecording(path, options);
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

        if (text is null)
        {
            throw new BadInputException($"{path}: not an EEG recording: {KindOfBinary(head)}");
        }

        TableShape? shape = TableShape.Find(path, text, isWhole: head.Length < InputFile.HeadBytes);
        if (ChbMitSummary.Holds(text) || (shape is null ? EventTable.Find(path, text) is not null : shape.Above is [.., string[] names] && new EventColumns(names).AreEnough))
        {
            throw new BadInputException($"{path}: not an EEG recording: it is a list of events");
        }

        return shape is null
            ? throw new BadInputException($"{path}: not an EEG recording: it is text, but not {Known}")
            : new TableRecording(path, options, shape, OpenBciLayout.Of(shape) ?? PlainLayout.Of(shape));
    }

    private static string KindOfBinary(byte[] head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => "it is a ZIP archive or a workbook; unpack it, or save it as CSV",
        [0x1F, 0x8B, ..] => "it is compressed with gzip; unpack it first",
        _ => $"it is not {Known}",
    };
}
