namespace EdgeWave.Recordings;

/// <summary>Formats that are not read, each with the way to one that is.</summary>
internal static class ForeignFormats
{
    /// <summary>What the file is and what to do with it; null if it is none of these.</summary>
    public static string? Describe(string path, ReadOnlySpan<byte> head)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        bool isMatlab = head.StartsWith("MATLAB "u8) && head[..Math.Min(head.Length, 32)].IndexOf("MAT-file"u8) > 0;
        return head switch
        {
            _ when (isMatlab && Path.GetExtension(name) != ".mat") || Path.GetExtension(name) == ".fdt" =>
                "it is an EEGLAB data set; export it as EDF there (File > Export > Data to EDF/BDF/GDF file, or pop_writeeeg)",
            _ when isMatlab => "it is a MATLAB file; export it as EDF (edfwrite, or EEGLAB's pop_writeeeg) or as CSV (writematrix)",
            _ when head is [0, 0, 0, 100, 0, 0, 0, 31, ..] || name.EndsWith(".fif.gz", StringComparison.Ordinal) =>
                "it is MNE's FIF; export it as EDF with mne.io.read_raw_fif(path).export('eeg.edf')",
            [(byte)'G', (byte)'D', (byte)'F', (byte)' ', >= (byte)'0' and <= (byte)'9', (byte)'.', ..] => "it is GDF; export it as EDF with mne.io.read_raw_gdf(path).export('eeg.edf')",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "it is an Excel workbook or another Office file; export the sheet with File > Save As > CSV",
            [(byte)'P', (byte)'K', 3, 4, ..] => Path.GetExtension(name) is ".xlsx" or ".xlsm" or ".ods" || head.IndexOf("xl/"u8) >= 0
                ? "it is a workbook (Excel or OpenDocument); export the sheet with File > Save As > CSV"
                : "it is a ZIP archive; unpack it first",
            [0x1F, 0x8B, ..] => "it is compressed with gzip; unpack it first",
            _ => null,
        };
    }
}
