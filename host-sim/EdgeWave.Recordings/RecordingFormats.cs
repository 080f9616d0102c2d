using EdgeWave.Recordings.Edf;

namespace EdgeWave.Recordings;

/// <summary>Tells a file's format from its first bytes.</summary>
internal static class RecordingFormats
{
    public static Recording Open(string path, OpenOptions options)
    {
        byte[] head = InputFile.Head(path);
        return EdfHeader.Begins(head) ? new EdfRecording(path, options) : throw new BadInputException($"{path}: not an EEG recording");
    }
}
