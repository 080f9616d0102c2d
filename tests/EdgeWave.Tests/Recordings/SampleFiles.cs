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

    /// <summary>An EDF file whose header says that it began at this time, written as "21.00.00".</summary>
    public string EdfFrom(string time, string name = "eeg.edf")
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        EdfSignal[] signals = [.. labels.Select(label => EdfSignal.Spanning(label, "uV", -3000, 3000, rateHz, isBdf: false))];
        using FileStream stream = File.Create(PathOf(name));
        var writer = new EdfWriter(stream, new EdfHeader(false, 1, signals) { Start = new DateTime(2024, 3, 1) + TimeSpan.Parse(time.Replace('.', ':')) });
        for (int second = 0; second < microvolts[0].Length / rateHz; second++)
        {
            writer.WriteRecord(second, [.. microvolts.Select(channel => channel[(second * rateHz)..((second + 1) * rateHz)])]);
        }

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

    /// <summary>As the Cyton's firmware writes its card: stamps around each run, the accelerometer now and then, a footer, and erased blocks.</summary>
    public string CytonCard(int pauseAtRow = int.MaxValue, int pauseSeconds = 0)
    {
        string Stamp(string word, int row, int later) => $"%{word} AT\n{5000 + (row * 1000 / rateHz) + (later * 1000):X8}\n";
        string Row(int row) => $"{(row >= pauseAtRow ? row - pauseAtRow : row) % 256:X2},"
            + string.Join(',', microvolts.Select(channel => $"{(int)Math.Round(channel[row] / 0.02235174) & 0xFFFFFF:X6}")) + (row % 10 == 0 ? ",0010,FFF0,1F40\n" : "\n");
        return Text(
            Stamp("STOP", 0, 0) + string.Concat(Rows.Select(row => (row == pauseAtRow ? Stamp("START", row, 0) + Stamp("STOP", row, pauseSeconds) : "") + Row(row)))
                + Stamp("START", microvolts[0].Length, pauseSeconds) + "\n%Total time mS:\n00001000\n%Over:\n00000000\n" + new string('\0', 2000),
            "OBCI_01.TXT");
    }

    /// <summary>The EEG in chunks whose first sample alone has a time, and markers from a computer whose clock is 500 s ahead.</summary>
    public string Xdf(string valueType = "float32", Func<int, double> secondsOf = null, params Annotation[] markers)
    {
        static byte[] Sized(long number) => [4, .. BitConverter.GetBytes((uint)number)];
        static byte[] Chunk(short tag, int stream, byte[] content) => [.. Sized(content.Length + 6), .. BitConverter.GetBytes(tag), .. BitConverter.GetBytes(stream), .. content];
        static byte[] Header(int stream, string type, int channels, int hertz, string format, string description = "") => Chunk(2, stream, Encoding.UTF8.GetBytes(
            $"<?xml version=\"1.0\"?><info><name>My {type}</name><type>{type}</type><channel_count>{channels}</channel_count><nominal_srate>{hertz}</nominal_srate>"
                + $"<channel_format>{format}</channel_format><desc>{description}</desc></info>"));
        byte[] Value(float value) => valueType switch
        {
            "int16" => BitConverter.GetBytes((short)Math.Round(value)),
            "int32" => BitConverter.GetBytes((int)Math.Round(value)),
            "double64" => BitConverter.GetBytes((double)value),
            _ => BitConverter.GetBytes(value),
        };
        byte[] Sample(int row, int place) =>
            [.. place == 0 ? [8, .. BitConverter.GetBytes(1000 + (secondsOf?.Invoke(row) ?? row / (double)rateHz))] : new byte[1], .. microvolts.SelectMany(channel => Value(channel[row]))];
        File.WriteAllBytes(PathOf("eeg.xdf"),
        [
            .. "XDF:"u8,
            .. Header(7, "Accelerometer", 1, 10, "int8"),
            .. Header(1, "EEG", labels.Length, rateHz, valueType, $"<channels>{string.Concat(labels.Select(label => $"<channel><label>{label}</label><unit>microvolts</unit></channel>"))}</channels>"),
            .. Header(2, "Markers", 1, 0, "string"),
            .. Chunk(3, 7, [.. Sized(2), 0, 1, 0, 2]),
            .. Rows.Chunk(10).SelectMany(rows => Chunk(3, 1, [.. Sized(rows.Length), .. rows.SelectMany(Sample)])),
            .. markers.SelectMany(marker => Chunk(3, 2, [.. Sized(1), 8, .. BitConverter.GetBytes(1500 + marker.Onset), .. Sized(marker.Text.Length), .. Encoding.ASCII.GetBytes(marker.Text)])),
            .. Chunk(4, 2, [.. BitConverter.GetBytes(1501.0), .. BitConverter.GetBytes(-500.0)]),
        ]);
        return PathOf("eeg.xdf");
    }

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
