namespace EdgeWave.Recordings.Edf;

/// <summary>Saves samples of one rate as EDF+, or as BDF+ if the path ends in ".bdf".</summary>
public static class EdfFile
{
    /// <summary>Annotates samples that only fill a gap. MNE knows this text, and leaves them out of its analyses.</summary>
    internal const string GapText = "BAD_ACQ_SKIP";

    /// <summary>Saves the whole seconds of [channel][sample].</summary>
    public static void Write(string path, IReadOnlyList<string> labels, int rateHz, float[][] microvolts, IEnumerable<Annotation>? annotations = null)
    {
        int seconds = microvolts[0].Length / rateHz;
        Write(
            path,
            labels,
            rateHz,
            Enumerable.Range(0, seconds).Select(second => Array.ConvertAll(microvolts, channel => channel[(second * rateHz)..((second + 1) * rateHz)])),
            Math.Max(1, microvolts.Max(channel => channel.Max(Math.Abs))),
            annotations);
    }

    /// <summary>Saves a stream of seconds, each [channel][sample], clipped to a limit either side of zero.</summary>
    public static void Write(
        string path, IReadOnlyList<string> labels, int rateHz, IEnumerable<float[][]> seconds, double limitMicrovolts, IEnumerable<Annotation>? annotations = null)
    {
        bool isBdf = path.EndsWith(".bdf", StringComparison.OrdinalIgnoreCase);
        List<Annotation> marks = [.. annotations ?? []];
        EdfSignal[] signals =
        [
            .. labels.Select(label => EdfSignal.Spanning(label, VoltageUnits.Microvolts, -limitMicrovolts, limitMicrovolts, rateHz, isBdf)),
            EdfSignal.Annotations(EdfWriter.BytesToHold(marks, records: 1), isBdf),
        ];
        AtomicFile.Write(path, stream =>
        {
            var writer = new EdfWriter(stream, new EdfHeader(isBdf, RecordSeconds: 1, signals));
            marks.ForEach(writer.Annotate);
            foreach (float[][] second in seconds)
            {
                writer.WriteRecord(writer.RecordCount, second);
            }

            writer.WriteRecordCount();
        });
    }
}
