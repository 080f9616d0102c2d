namespace EdgeWave.Recordings.Export;

/// <summary>What was written, and what the new format could not keep.</summary>
public sealed record Conversion(string Format, int SignalCount, IReadOnlyList<string> Warnings);

/// <summary>Saves a recording in another format, streaming.</summary>
public static class Converter
{
    /// <summary>Refuses an output that cannot be written, so that a caller can fail before it reads a long recording.</summary>
    public static void CheckOutput(string input, string output) => CheckOutput(File.Exists(input) ? [input] : [], output);

    /// <summary>Writes EDF+, BDF+, CSV or TSV, as the output's name says, and reports the share done.</summary>
    public static Conversion Convert(Recording recording, string output, Action<double>? progress = null)
    {
        CheckOutput(recording.Files, output);
        progress ??= _ => { };
        List<ExportedSignal> signals = ExportedSignal.Of(recording);
        if (signals.Count == 0)
        {
            throw recording.Refusal("it holds annotations only, and no signal to convert");
        }

        return ExtensionOf(output) switch
        {
            ".csv" => CsvExport.Write(recording, signals, output, ',', progress),
            ".tsv" => CsvExport.Write(recording, signals, output, '\t', progress),
            var extension => new EdfExport(recording, signals, isBdf: extension == ".bdf").Write(output, progress),
        };
    }

    private static void CheckOutput(IReadOnlyList<string> inputs, string output)
    {
        new ProtectedFiles(inputs).CheckOutput(output, "it is the recording that is being read");
        if (ExtensionOf(output) is not (".edf" or ".bdf" or ".csv" or ".tsv"))
        {
            throw new BadInputException($"cannot write {output}: its name must end in .edf, .bdf, .csv or .tsv");
        }
    }

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
