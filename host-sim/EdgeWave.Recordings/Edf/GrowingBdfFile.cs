namespace EdgeWave.Recordings.Edf;

/// <summary>A BDF+ file that is valid after every second, so that a kill or a power cut costs only the second in progress.</summary>
public sealed class GrowingBdfFile : IDisposable
{
    /// <summary>The longest recording that can be opened again.</summary>
    public const int MostSeconds = (int)Limits.MaxSeconds;

    private const int MostGapsPerRecord = 8;

    private readonly string _path;
    private readonly EdfHeader _header;
    private readonly float[][] _record;
    private readonly List<(int First, int Count)> _gaps = [];
    private FileStream? _stream;
    private EdfWriter? _writer;
    private DateTime? _start;
    private float[] _lastFrame;
    private int _count;

    /// <summary>Refuses a path that exists. The file appears with its first second.</summary>
    public GrowingBdfFile(string path, IReadOnlyList<string> labels, int rateHz, double limitMicrovolts)
    {
        _path = AtomicFile.CheckWritable(path);
        if (!_path.EndsWith(".bdf", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"cannot write {path}: its name must end in .bdf; 'convert' makes other formats of it");
        }

        if (File.Exists(_path))
        {
            throw new BadInputException($"cannot write {path}: it exists, and a recording cannot be made again; choose another name");
        }

        int annotationBytes = EdfWriter.BytesToHold([.. Enumerable.Repeat(new Annotation(0, 0.996, EdfFile.GapText), MostGapsPerRecord)], records: 1);
        EdfSignal[] signals = [.. labels.Select(label => EdfSignal.Spanning(label, VoltageUnits.Microvolts, -limitMicrovolts, limitMicrovolts, rateHz, isBdf: true))];
        _header = new EdfHeader(IsBdf: true, RecordSeconds: 1, [.. signals, EdfSignal.Annotations(annotationBytes, isBdf: true)]);
        _record = [.. labels.Select(_ => new float[rateHz])];
        _lastFrame = new float[labels.Count];
    }

    private int RateHz => _record[0].Length;

    /// <summary>Adds a sample of every signal. Null stands for a lost frame, which repeats the last one and is annotated.</summary>
    public void Add(float[]? microvolts)
    {
        _start ??= DateTime.Now;
        _lastFrame = microvolts ?? _lastFrame;
        if (microvolts is null)
        {
            MarkLost();
        }

        for (int signal = 0; signal < _record.Length; signal++)
        {
            _record[signal][_count] = _lastFrame[signal];
        }

        if (++_count == RateHz)
        {
            WriteRecord();
        }
    }

    /// <summary>Fills the last second as if its remaining frames were lost.</summary>
    public void Finish()
    {
        while (_count > 0)
        {
            Add(null);
        }
    }

    public void Dispose() => _stream?.Dispose();

    // Once a record's room is used up, its last mark grows to cover the further losses.
    private void MarkLost()
    {
        if (_gaps is [.., (int first, int count)] && (first + count == _count || _gaps.Count == MostGapsPerRecord))
        {
            _gaps[^1] = (first, _count + 1 - first);
        }
        else
        {
            _gaps.Add((_count, 1));
        }
    }

    private void WriteRecord()
    {
        _stream ??= new FileStream(_path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: _header.Bytes + (int)_header.RecordBytes);
        _writer ??= new EdfWriter(_stream, _header with { Start = _start });
        foreach ((int first, int count) in _gaps)
        {
            _writer.Annotate(new Annotation(_writer.RecordCount + (first / (double)RateHz), count / (double)RateHz, EdfFile.GapText));
        }

        // The samples reach the disk before the header counts them, so the count is never too high.
        _writer.WriteRecord(_writer.RecordCount, _record);
        _stream.Flush(flushToDisk: true);
        _writer.WriteRecordCount();
        _gaps.Clear();
        _count = 0;
    }
}
