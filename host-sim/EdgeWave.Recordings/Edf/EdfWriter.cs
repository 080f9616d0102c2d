using System.Globalization;
using System.Text;

namespace EdgeWave.Recordings.Edf;

/// <summary>Writes EDF+ or BDF+ a record at a time. The header's last signal holds the annotations.</summary>
internal sealed class EdfWriter
{
    /// <summary>Room for a record's time stamp.</summary>
    public const int StampBytes = 24;

    private readonly Stream _stream;
    private readonly EdfHeader _header;
    private readonly byte[] _record;
    private readonly Queue<byte[]> _annotations = new();

    // The header holds whole seconds; the rest of the start time goes into every stamp.
    private readonly double _startFraction;

    public EdfWriter(Stream stream, EdfHeader header)
    {
        _stream = stream;
        _header = header;
        _record = new byte[header.RecordBytes];
        _startFraction = header.Start is { } start ? start.Ticks % TimeSpan.TicksPerSecond / (double)TimeSpan.TicksPerSecond : 0;
        stream.Write(header.ToBytes());
    }

    public long RecordCount { get; private set; }

    /// <summary>Annotation bytes a record needs for all of these to fit into so many records.</summary>
    public static int BytesToHold(IReadOnlyCollection<Annotation> annotations, long records)
    {
        int[] sizes = [0, .. annotations.Select(annotation => AnnotationLists.Encode(annotation with { Onset = 0 }).Length + StampBytes)];
        return StampBytes + sizes.Max() + (int)(sizes.Sum(size => (long)size) / Math.Max(1, records));
    }

    /// <summary>Queues an annotation for the next record that has room.</summary>
    public void Annotate(Annotation annotation) => _annotations.Enqueue(AnnotationLists.Encode(annotation with { Onset = annotation.Onset + _startFraction }));

    /// <summary>Writes one record's samples of every signal, in physical units. Values out of range are clipped.</summary>
    public void WriteRecord(double startSeconds, IReadOnlyList<float[]> samples)
    {
        int at = 0;
        int sampleBytes = _header.SampleBytes;
        for (int index = 0; index < _header.Signals.Count - 1; index++)
        {
            EdfSignal signal = _header.Signals[index];
            double stepsPerUnit = 1 / signal.Step;
            foreach (float sample in samples[index].AsSpan(0, signal.SamplesPerRecord))
            {
                double steps = Math.Round(signal.DigitalMin + ((sample - signal.PhysicalMin) * stepsPerUnit));
                int digital = (int)Math.Clamp(steps, signal.DigitalMin, signal.DigitalMax);
                for (int part = 0; part < sampleBytes; part++)
                {
                    _record[at++] = (byte)(digital >> (8 * part));
                }
            }
        }

        FillAnnotations(startSeconds, _record.AsSpan(at));
        _stream.Write(_record);
        RecordCount++;
    }

    /// <summary>Brings the header's record count up to date. More records may follow.</summary>
    public void WriteRecordCount()
    {
        long end = _stream.Position;
        _stream.Position = EdfHeader.RecordCountOffset;
        _stream.Write(Encoding.ASCII.GetBytes(RecordCount.ToString(CultureInfo.InvariantCulture).PadRight(EdfSignal.NumberWidth)));
        _stream.Position = end;
    }

    private void FillAnnotations(double startSeconds, Span<byte> room)
    {
        room.Clear();
        byte[] list = AnnotationLists.Encode(new Annotation(startSeconds + _startFraction, 0, ""));
        while (true)
        {
            list.CopyTo(room);
            room = room[list.Length..];
            if (_annotations.Count == 0 || _annotations.Peek().Length > room.Length)
            {
                return;
            }

            list = _annotations.Dequeue();
        }
    }
}
