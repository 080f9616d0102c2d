using System.Buffers.Binary;
using System.Globalization;
using EdgeWave.Recordings.Rows;

namespace EdgeWave.Recordings.BrainVision;

/// <summary>Reads BrainVision's Core Data Format: a text header, binary samples, and text markers.</summary>
internal sealed class BrainVisionRecording : Recording
{
    private const int ChunkLength = 1024;
    private const string SegmentMarker = "New Segment";

    private readonly string _dataPath;
    private readonly int _sampleBytes;
    private readonly Func<ReadOnlySpan<byte>, double> _decode;
    private readonly bool _isByChannel;
    private readonly double[] _resolutions;
    private readonly double _rateHz;
    private readonly long _length;
    private readonly List<Annotation> _markers = [];

    public BrainVisionRecording(string path, OpenOptions options)
        : base(path, options)
    {
        var header = new BrainVisionFile(path);
        Format = "BrainVision";
        Files = [.. header.Files];
        long count = (long)header.Number("NumberOfChannels");
        Limits.CheckSignals(path, count);
        _rateHz = Math.Round(1e6 / header.Number("SamplingInterval"), 4);
        Limits.CheckRate(path, _rateHz);
        (_sampleBytes, _decode) = SampleType(header);
        _isByChannel = header.Required("DataOrientation").ToUpperInvariant() switch
        {
            "MULTIPLEXED" => false,
            "VECTORIZED" => true,
            var other => throw Refusal($"DataOrientation is '{other}', not MULTIPLEXED or VECTORIZED"),
        };

        string[][] channels = [.. Enumerable.Range(1, (int)count).Select(number => BrainVisionFile.Fields(header.Required($"Ch{number}")))];
        Signals = [.. channels.Select(fields => new Signal(fields[0], _rateHz, fields is [_, _, _, { Length: > 0 } unit, ..] ? unit : VoltageUnits.Microvolts))];
        _resolutions = [.. channels.Select(fields => fields is [_, _, { Length: > 0 } text, ..] ? header.Number($"the resolution of {fields[0]}", text) : 1)];
        _dataPath = header.DataPath ?? throw Refusal($"its samples are in '{header["DataFile"]}', which is not beside it");
        _length = CountSamples(header);
        DurationSeconds = _length / _rateHz;
        Limits.CheckDuration(path, DurationSeconds);
        StartTime = ReadMarkers(header);
        WarnIfRateGiven();
    }

    public override IReadOnlyList<Annotation> ReadAnnotations() => _markers;

    internal override IEnumerable<SignalBlock> Read(IReadOnlyList<int> signals) => RowBlocks.Of(Rows([.. signals]), [.. signals.Select(signal => Signals[signal])], _rateHz);

    private (int Bytes, Func<ReadOnlySpan<byte>, double> Decode) SampleType(BrainVisionFile header)
    {
        bool Says(string key, string value) => value.Equals(header[key], StringComparison.OrdinalIgnoreCase);
        if (Says("DataFormat", "ASCII") || Says("UseBigEndianOrder", "YES") || Says("DataType", "FREQUENCYDOMAIN"))
        {
            throw Refusal("only little-endian binary samples over time can be read; export it as BINARY, or as EDF");
        }

        return header.Required("BinaryFormat").ToUpperInvariant() switch
        {
            "INT_16" => (2, bytes => BinaryPrimitives.ReadInt16LittleEndian(bytes)),
            "INT_32" => (4, bytes => BinaryPrimitives.ReadInt32LittleEndian(bytes)),
            "IEEE_FLOAT_32" => (4, bytes => BinaryPrimitives.ReadSingleLittleEndian(bytes)),
            var other => throw Refusal($"BinaryFormat is '{other}', not INT_16, INT_32 or IEEE_FLOAT_32"),
        };
    }

    private long CountSamples(BrainVisionFile header)
    {
        using FileStream data = InputFile.Open(_dataPath);
        (long length, long spare) = Math.DivRem(data.Length, Signals.Count * _sampleBytes);
        bool isWhole = spare == 0 && (header["DataPoints"] is null || header.Number("DataPoints") == length);

        // Stored channel by channel, each begins where the length says, so a wrong length would mix them.
        if (length == 0 || (_isByChannel && !isWhole))
        {
            throw Refusal($"{_dataPath} is cut short, or does not belong to this header");
        }

        if (!isWhole)
        {
            Warn($"{_dataPath} is cut short or too long; its {length} whole samples are read");
        }

        return length;
    }

    /// <summary>Keeps the markers, and returns the date of the first segment.</summary>
    private DateTime? ReadMarkers(BrainVisionFile header)
    {
        if (header.MarkerPath is not { } path)
        {
            return null;
        }

        try
        {
            var file = new BrainVisionFile(path);
            string[][] entries = [.. file.Entries("Mk").Where(fields => fields.Length >= 3)];
            _markers.AddRange([.. entries.Where(fields => fields is not [SegmentMarker, _, "1", ..]).Select(fields => Marker(file, fields)).OrderBy(marker => marker.Onset)]);
            string? date = entries.FirstOrDefault(fields => fields[0] == SegmentMarker)?.ElementAtOrDefault(5);
            return DateTime.TryParseExact(date, "yyyyMMddHHmmssffffff", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime start) ? start : null;
        }
        catch (BadInputException problem)
        {
            Warn($"its markers are left out: {problem.Message}");
            return null;
        }
    }

    private Annotation Marker(BrainVisionFile file, string[] fields)
    {
        // Positions count from 1, and a length of one sample marks an instant.
        double length = fields is [_, _, _, { Length: > 0 } text, ..] ? file.Number("a marker's length", text) : 1;
        return new Annotation((file.Number("a marker's position", fields[2]) - 1) / _rateHz, length > 1 ? length / _rateHz : 0, $"{fields[0]}/{fields[1]}".Trim('/'));
    }

    private IEnumerable<SampleRow> Rows(int[] signals)
    {
        using FileStream data = InputFile.Open(_dataPath);
        byte[] chunk = new byte[ChunkLength * Signals.Count * _sampleBytes];
        double[] values = new double[signals.Length];
        (int rowStride, int signalStride) = _isByChannel ? (_sampleBytes, ChunkLength * _sampleBytes) : (Signals.Count * _sampleBytes, _sampleBytes);
        for (long first = 0; first < _length; first += ChunkLength)
        {
            int count = (int)Math.Min(ChunkLength, _length - first);
            if (_isByChannel)
            {
                foreach (int signal in signals)
                {
                    data.Position = ((signal * _length) + first) * _sampleBytes;
                    data.ReadExactly(chunk, signal * signalStride, count * _sampleBytes);
                }
            }
            else
            {
                data.ReadExactly(chunk, 0, count * rowStride);
            }

            for (int row = 0; row < count; row++)
            {
                for (int i = 0; i < signals.Length; i++)
                {
                    values[i] = _decode(chunk.AsSpan((row * rowStride) + (signals[i] * signalStride))) * _resolutions[signals[i]];
                }

                yield return new SampleRow(first + row, values);
            }
        }
    }
}
