using System.Text;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Edf;

namespace EdgeWave.Tests.Recordings;

/// <summary>Saves the same samples as different programs do. Each method returns the path to open.</summary>
internal sealed class SampleFiles(string[] labels, int rateHz, float[][] microvolts) : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public string[] Labels => labels;

    public float[][] Microvolts => microvolts;

    private IEnumerable<int> Rows => Enumerable.Range(0, microvolts[0].Length);

    /// <summary>Sines on the named channels.</summary>
    public static SampleFiles Of(string labels, int rateHz = 250, int seconds = 4) =>
        new(labels.Split(','), rateHz, Waves.Distinct(labels.Split(',').Length, rateHz, seconds));

    public string PathOf(string name) => _scratch.PathOf(name);

    public string Text(string text, string name = "eeg.csv", Encoding encoding = null)
    {
        File.WriteAllText(PathOf(name), text, encoding ?? new UTF8Encoding(false));
        return PathOf(name);
    }

    public string Edf(string name = "eeg.edf", params Annotation[] annotations)
    {
        EdfFile.Write(PathOf(name), labels, rateHz, microvolts, annotations);
        return PathOf(name);
    }

    /// <summary>An EDF+D file whose records of a second start at these times.</summary>
    public string EdfWithGaps(params double[] starts)
    {
        EdfSignal[] signals = [.. labels.Select(label => EdfSignal.Spanning(label, "uV", -3000, 3000, rateHz, isBdf: false)), EdfSignal.Annotations(40, isBdf: false)];
        using FileStream stream = File.Create(PathOf("gaps.edf"));
        var writer = new EdfWriter(stream, new EdfHeader(false, 1, signals) { IsDiscontinuous = true });
        foreach ((int index, double start) in starts.Index())
        {
            writer.WriteRecord(start, [.. microvolts.Select(channel => channel[(index * rateHz)..])]);
        }

        return PathOf("gaps.edf");
    }

    /// <summary>The lines of a CSV file, with a header and a column of seconds.</summary>
    public string[] CsvLines(string unit = "uV", double perMicrovolt = 1) =>
    [
        $"time,{string.Join(',', labels.Select(label => unit.Length > 0 ? $"{label} ({unit})" : label))}",
        .. Rows.Select(row => $"{row / (double)rateHz},{string.Join(',', microvolts.Select(channel => (float)(channel[row] * perMicrovolt)))}"),
    ];

    public string Csv(IEnumerable<string> lines, Encoding encoding = null) => Text(string.Join('\n', lines) + "\n", encoding: encoding);

    public string OpenBci(Func<int, bool> keepsRow = null) => Text(
        $"%OpenBCI Raw EXG Data\n%Number of channels = {labels.Length}\n%Sample Rate = {rateHz} Hz\n%Board = OpenBCI_GUI$BoardCytonSerial\n"
            + $"Sample Index, {string.Join(", ", labels.Select((_, i) => $"EXG Channel {i}"))}, Accel Channel 0, Timestamp, Marker Channel, Timestamp (Formatted)\n"
            + string.Concat(Rows.Where(keepsRow ?? (_ => true)).Select(row =>
                $"{row % 256}.0, {string.Join(", ", microvolts.Select(channel => channel[row]))}, 0.0, {Arrival(row):0.0########E0}, 0.0, {DateTime.UnixEpoch.AddSeconds(Arrival(row) + 3600):yyyy-MM-dd HH:mm:ss.fff}\n")),
        "OpenBCI-RAW.txt");

    public string BrainFlow() => Text(
        string.Concat(Rows.Select(row => string.Join('\t', ((double[])[row * (labels.Length / 8) % 256, .. microvolts.Select(channel => channel[row]), .. new double[13], Arrival(row), 0]).Select(value => value == 0 ? "0.000000" : $"{value:F6}")) + "\n")),
        "BrainFlow-RAW.csv");

    public string BrainVision(string binaryFormat = "IEEE_FLOAT_32", bool isByChannel = false)
    {
        IEnumerable<float> values = isByChannel ? microvolts.SelectMany(channel => channel) : Rows.SelectMany(row => microvolts.Select(channel => channel[row]));
        File.WriteAllBytes(PathOf("eeg.eeg"), [.. values.Select(value => value * 10).SelectMany(tenths => binaryFormat switch
        {
            "INT_16" => BitConverter.GetBytes((short)Math.Round(tenths)),
            "INT_32" => BitConverter.GetBytes((int)Math.Round(tenths)),
            _ => BitConverter.GetBytes(tenths),
        })]);
        Text(
            $"Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\nMk1=New Segment,,1,1,0,20240301080910000000\nMk2=Comment,seizure\\1 left,{rateHz + 1},{2 * rateHz},0\n",
            "eeg.vmrk");
        return Text(
            "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nCodepage=UTF-8\nDataFile=eeg.eeg\nMarkerFile=eeg.vmrk\nDataFormat=BINARY\n"
                + $"DataOrientation={(isByChannel ? "VECTORIZED" : "MULTIPLEXED")}\nNumberOfChannels={labels.Length}\nSamplingInterval={1e6 / rateHz}\n"
                + $"[Binary Infos]\nBinaryFormat={binaryFormat}\n[Channel Infos]\n{string.Concat(labels.Select((label, i) => $"Ch{i + 1}={label},,0.1,\u00B5V\n"))}",
            "eeg.vhdr");
    }

    public void Dispose() => _scratch.Dispose();

    // Packets reach the computer in bursts of ten.
    private double Arrival(int row) => 1_700_000_000 + (row / 10 * 10.0 / rateHz);
}
