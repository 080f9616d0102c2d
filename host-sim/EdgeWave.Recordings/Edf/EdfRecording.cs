using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using EdgeWave.Recordings.WearableSignal;

namespace EdgeWave.Recordings.Edf;

/// <summary>Reads EDF, EDF+, BDF and BDF+, a data record at a time.</summary>
internal sealed class EdfRecording : Recording
{
    // Time stamps are rounded by the recorder, so a shorter jump than this is not a gap.
    private const double StampToleranceSeconds = 0.0015;

    private readonly EdfHeader _header;
    private readonly int[] _dataSignals;
    private readonly Range[] _annotationBytes;
    private readonly int _recordBytes;
    private readonly long _recordCount;
    private readonly double _firstStamp;

    public EdfRecording(string path, OpenOptions options)
        : base(path, options)
    {
        using FileStream stream = InputFile.Open(path);
        _header = EdfHeader.Read(stream, path);
        ILookup<bool, int> byKind = Enumerable.Range(0, _header.Signals.Count).ToLookup(index => _header.Signals[index].IsAnnotations);
        _dataSignals = [.. byKind[false]];
        CheckSizes();
        _recordBytes = (int)_header.RecordBytes;
        _annotationBytes = [.. byKind[true].Select(BytesOf)];
        _recordCount = CountRecords(stream.Length - _header.Bytes);

        Format = _header.Format;
        Patient = _header.Patient;
        IsWearableSignal = WearableSignalFile.Is(_header);
        Signals = [.. _dataSignals.Select(index => Describe(_header.Signals[index]))];
        _firstStamp = StampOf(ReadRecord(stream, 0)) is { } stamp && Math.Abs(stamp) < Limits.MaxSeconds ? stamp : 0;
        StartTime = _header.Start?.Year is > 1 and < 9999 ? _header.Start.Value.AddSeconds(_firstStamp) : null;
        DurationSeconds = StartOf(ReadRecord(stream, _recordCount - 1), _recordCount - 1, (_recordCount - 1) * _header.RecordSeconds) + _header.RecordSeconds;
        Limits.CheckDuration(path, DurationSeconds);
        WarnIfRateGiven();
    }

    internal override double? RecordSeconds => _header.RecordSeconds;

    public override IReadOnlyList<Annotation> ReadAnnotations() =>
        _annotationBytes.Length == 0 ? [] :
        [
            .. Records().SelectMany(record => _annotationBytes.SelectMany(bytes => AnnotationLists.Parse(record.AsSpan(bytes))))
                .Where(annotation => annotation.Text.Length > 0)
                .Select(annotation => annotation with { Onset = Math.Round(annotation.Onset - _firstStamp, 7) })
                .OrderBy(annotation => annotation.Onset),
        ];

    internal override IEnumerable<SignalBlock> Read(IReadOnlyList<int> signals)
    {
        EdfSignal[] stored = [.. signals.Select(signal => _header.Signals[_dataSignals[signal]])];
        Range[] bytes = [.. signals.Select(signal => BytesOf(_dataSignals[signal]))];
        var block = new SignalBlock(stored.Select(signal => signal.SamplesPerRecord));
        long index = 0;
        double gapsSoFar = 0;
        foreach (byte[] record in Records())
        {
            double expected = (index * _header.RecordSeconds) + gapsSoFar;
            block.StartSeconds = StartOf(record, index++, expected);
            block.GapSeconds = block.StartSeconds - expected;
            gapsSoFar += block.GapSeconds;
            if (block.StartSeconds > DurationSeconds)
            {
                throw Refusal($"record {index} starts at {block.StartSeconds:G6} s, after the last record: the time stamps are damaged");
            }

            for (int i = 0; i < stored.Length; i++)
            {
                Decode(record.AsSpan(bytes[i]), stored[i], Signals[signals[i]].Scale, block[i]);
            }

            yield return block;
        }
    }

    private void CheckSizes()
    {
        if (_header.Signals.Any(signal => signal.SamplesPerRecord < 1))
        {
            throw Refusal("the header is damaged: a signal has no samples in a record");
        }

        if (_header.RecordBytes > Limits.MaxRecordBytes)
        {
            throw Refusal($"it claims records of {_header.RecordBytes >> 20} MB; the limit is {Limits.MaxRecordBytes >> 20} MB");
        }

        // Only a file of annotations alone may have records of no length.
        if (_header.RecordSeconds < 0 || (_header.RecordSeconds == 0 && _dataSignals.Length > 0))
        {
            throw Refusal($"the header is damaged: its records last {_header.RecordSeconds} s");
        }

        Limits.CheckDuration(Path, Math.Max(1, _header.RecordCount) * _header.RecordSeconds);
    }

    // The file's length is believed over the header's count, which a recorder that stopped suddenly never wrote.
    private long CountRecords(long dataBytes)
    {
        long count = dataBytes / _recordBytes;
        if (count == 0)
        {
            throw Refusal("it is cut short: there is a header, but not one whole record of samples");
        }

        if (_header.RecordCount != EdfHeader.UnknownRecordCount && _header.RecordCount != count)
        {
            Warn($"the header counts {_header.RecordCount} records, but the file holds {count} whole ones; those are read");
        }
        else if (dataBytes % _recordBytes != 0)
        {
            Warn("its last record is cut short, and is left out");
        }

        return count;
    }

    private Signal Describe(EdfSignal signal)
    {
        double rateHz = Math.Round(signal.SamplesPerRecord / _header.RecordSeconds, 9);
        Limits.CheckRate(Path, rateHz);
        if (!signal.HasScale && signal.Label.Any(char.IsLetterOrDigit))
        {
            Warn($"signal '{signal.Label}' has no valid range in the header, so it cannot be read as a voltage");
        }

        return new Signal(signal.Label, rateHz, signal.HasScale ? signal.Unit : "counts");
    }

    private Range BytesOf(int signal) => (int)_header.OffsetOf(signal)..(int)_header.OffsetOf(signal + 1);

    private byte[] ReadRecord(FileStream stream, long index)
    {
        byte[] record = new byte[_recordBytes];
        stream.Position = _header.Bytes + (index * _recordBytes);
        stream.ReadExactly(record);
        return record;
    }

    private IEnumerable<byte[]> Records()
    {
        using FileStream stream = InputFile.Open(Path);
        stream.Position = _header.Bytes;
        byte[] record = new byte[_recordBytes];
        for (long index = 0; index < _recordCount; index++)
        {
            stream.ReadExactly(record);
            yield return record;
        }
    }

    private double? StampOf(byte[] record) =>
        _annotationBytes.Length > 0 && AnnotationLists.Parse(record.AsSpan(_annotationBytes[0])) is [{ Text: "" } stamp, ..] ? stamp.Onset : null;

    /// <summary>When a record starts, given the earliest that it can.</summary>
    private double StartOf(byte[] record, long index, double earliest)
    {
        if (!_header.IsDiscontinuous || _dataSignals.Length == 0)
        {
            return earliest;
        }

        double start = (StampOf(record) ?? throw Refusal($"it is marked as having gaps, but record {index + 1} has no time stamp")) - _firstStamp;
        if (start < earliest - (_header.RecordSeconds / 2))
        {
            throw Refusal($"record {index + 1} starts at {start:G6} s, before the one ahead of it ends: the time stamps are damaged");
        }

        return start > earliest + StampToleranceSeconds ? start : earliest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decode(ReadOnlySpan<byte> bytes, EdfSignal signal, double scale, Span<float> samples)
    {
        double step = signal.HasScale ? signal.Step * scale : 1;
        double zero = signal.HasScale ? (signal.PhysicalMin * scale) - (signal.DigitalMin * step) : 0;
        bool isBdf = _header.IsBdf;
        for (int i = 0; i < samples.Length; i++)
        {
            int digital = isBdf
                ? bytes[3 * i] | (bytes[(3 * i) + 1] << 8) | ((sbyte)bytes[(3 * i) + 2] << 16)
                : BinaryPrimitives.ReadInt16LittleEndian(bytes[(2 * i)..]);
            samples[i] = (float)(zero + (digital * step));
        }
    }
}
