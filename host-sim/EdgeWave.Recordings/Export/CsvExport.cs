using CsvHelper;
using EdgeWave.Recordings.Frames;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Export;

/// <summary>Writes a column of seconds and one for each signal. A gap has no rows.</summary>
internal static class CsvExport
{
    public static Conversion Write(Recording recording, List<ExportedSignal> signals, string path, char separator, Action<double> progress)
    {
        double rateHz = signals.Max(signal => signal.RateHz);
        AtomicFile.Write(path, stream =>
        {
            using var writer = CsvWriter.Create(stream, new CsvWriterOptions { Separator = separator, NewLine = "\n" }, leaveOpen: true);
            writer.WriteField("time (s)");
            signals.ForEach(signal => writer.WriteField(CellText.Inert(signal.Unit.Length > 0 ? $"{signal.Label} ({signal.Unit})" : signal.Label)));
            writer.EndRecord();
            foreach (FrameBlock block in new FrameReader(recording, signals.ConvertAll(signal => signal.Channel), rateHz).Blocks().Where(block => !block.IsGap))
            {
                WriteRows(writer, block, signals.Count, rateHz);
                progress(block.FirstFrame / rateHz / recording.DurationSeconds);
            }
        });

        var warnings = new List<string>();
        if (signals.FindAll(signal => signal.RateHz != rateHz) is [_, ..] slower)
        {
            warnings.Add($"a table has one rate, so these were resampled to {rateHz} Hz: {string.Join(", ", slower.Select(signal => signal.Label))}");
        }

        if (recording.ReadAnnotations().Count is > 0 and int count)
        {
            warnings.Add($"a table has no place for the {count} annotations; EDF+ and BDF+ keep them");
        }

        return new Conversion(separator == ',' ? "CSV" : "TSV", signals.Count, warnings);
    }

    private static void WriteRows(CsvWriter writer, FrameBlock block, int signals, double rateHz)
    {
        for (int frame = 0; frame < block.Count; frame++)
        {
            writer.WriteField(Math.Round((block.FirstFrame + frame) / rateHz, 8));
            for (int signal = 0; signal < signals; signal++)
            {
                writer.WriteField(block.Channel(signal)[frame]);
            }

            writer.EndRecord();
        }
    }
}
