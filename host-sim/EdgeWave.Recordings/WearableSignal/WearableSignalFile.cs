using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Edf;

namespace EdgeWave.Recordings.WearableSignal;

/// <summary>An EDF+ file of the wearable's 50 Hz signal, which is valid after every second. docs/formats.md gives its signals.</summary>
/// <remarks>A gap is filled and annotated, since most readers join the records of EDF+D and so shift the time.</remarks>
internal sealed class WearableSignalFile : IDisposable
{
    public const string Prefiltering = "HP:0.5Hz LP:17Hz EdgeWave 1";
    public const string MusclePrefix = "EMG ";

    /// <summary>The wearable's clock less the file's. The samples keep the chip's time, which may be off by a minute an hour.</summary>
    public const string ClockLabel = "Clock";

    private const double SampleMicrovolts = 32 * 1000.0 / Sampling.CountsPerMillivolt;
    private const double MostMuscleMicrovolts = 3275.7;
    private const float LeftOut = -1;

    // A memory card wears with each flush. A kill loses nothing even so, and a power cut these seconds.
    private const int SecondsPerFlush = 10;

    private readonly FileStream _stream;
    private readonly EdfWriter _writer;
    private readonly int _channels;
    private float _clockSeconds;

    public WearableSignalFile(FileStream stream, Montage montage, DateTime start)
    {
        string[] labels = [.. Enumerable.Range(0, montage.Count).Select(montage.Label)];
        EdfSignal[] signals =
        [
            .. labels.Select(label => EdfSignal.Spanning(label, VoltageUnits.Microvolts, short.MinValue * SampleMicrovolts, short.MaxValue * SampleMicrovolts, Sampling.SlowSamplesPerSecond, isBdf: false)
                with { Prefiltering = Prefiltering }),
            .. labels.Select(label => new EdfSignal(MusclePrefix + label, VoltageUnits.Microvolts, LeftOut, MostMuscleMicrovolts, 0, short.MaxValue, 1)),
            new EdfSignal(ClockLabel, "s", short.MinValue, short.MaxValue, short.MinValue, short.MaxValue, 1),
            EdfSignal.Annotations(2 * EdfWriter.StampBytes, isBdf: false),
        ];
        (_stream, _channels) = (stream, labels.Length);
        _writer = new EdfWriter(_stream, new EdfHeader(IsBdf: false, RecordSeconds: 1, signals) { Start = start });
    }

    public long Seconds => _writer.RecordCount;

    /// <summary>The clips that the caregiver's page first saved name no filters, and are told by their range.</summary>
    public static bool Is(EdfHeader header) =>
        header is { RecordSeconds: 1, Signals: [{ SamplesPerRecord: Sampling.SlowSamplesPerSecond } first, ..] }
        && (first.Prefiltering == Prefiltering || (first.DigitalMax == short.MaxValue && Math.Abs(first.Step - SampleMicrovolts) < 1e-5));

    /// <summary>Adds a second, with a muscle level for each channel that the detector did not leave out.</summary>
    public void Add(float[][] microvolts, float?[] muscle, double clockSeconds)
    {
        _clockSeconds = (float)clockSeconds;
        _writer.WriteRecord(Seconds, [.. microvolts, .. muscle.Select(level => new[] { level ?? LeftOut }), [_clockSeconds]]);
        _writer.WriteRecordCount();
        _stream.Flush(flushToDisk: Seconds % SecondsPerFlush == 1);
    }

    public void AddGap(int seconds)
    {
        if (seconds > 0)
        {
            _writer.Annotate(new Annotation(Seconds, seconds, EdfFile.GapText));
        }

        for (float[][] flat = [.. Enumerable.Repeat(new float[Sampling.SlowSamplesPerSecond], _channels)]; seconds > 0; seconds--)
        {
            Add(flat, new float?[_channels], _clockSeconds);
        }
    }

    public void Dispose() => _stream.Dispose();
}
