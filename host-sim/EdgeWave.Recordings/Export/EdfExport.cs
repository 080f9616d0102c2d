using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Frames;
using EdgeWave.Recordings.WearableSignal;

namespace EdgeWave.Recordings.Export;

/// <summary>Writes EDF+ or BDF+ in two passes: one for each signal's range, and one for the samples.</summary>
/// <remarks>A gap is filled with the last value and annotated, since most programs read EDF+D as if it had none.</remarks>
internal sealed class EdfExport(Recording recording, List<ExportedSignal> signals, bool isBdf)
{
    private const double CoarsestStepMicrovolts = 1;
    private const int MostRecordsPerSecond = 25;

    private readonly List<Annotation> _annotations = [.. recording.ReadAnnotations()];
    private readonly List<string> _warnings = [];

    // Signals of one rate are read together.
    private readonly List<int[]> _groups = [.. Enumerable.Range(0, signals.Count).GroupBy(signal => signals[signal].RateHz, (_, group) => group.ToArray())];

    public Conversion Write(string path, Action<double> progress)
    {
        double recordSeconds = recording.RecordSeconds is { } own && EdfSignal.Fits(own) ? own : ChooseRecordSeconds();
        long records = (long)Math.Ceiling((recording.DurationSeconds / recordSeconds) - 1e-6);
        if ((records * recordSeconds) - recording.DurationSeconds is var spare && spare > 0.5 / signals.Max(signal => signal.RateHz))
        {
            _annotations.Add(new Annotation(recording.DurationSeconds, spare, EdfFile.GapText));
            _warnings.Add($"the last {spare:0.###} s repeat the final sample, to fill the last record");
        }

        ValueRange[] ranges = Survey(share => progress(share / 2));
        EdfSignal[] stored = [.. signals.Zip(ranges, (signal, range) => Describe(signal, range, recordSeconds))];
        var header = new EdfHeader(isBdf, recordSeconds, [.. stored, EdfSignal.Annotations(EdfWriter.BytesToHold(_annotations, records), isBdf)])
        {
            Patient = recording.Patient,
            Start = recording.StartTime,
        };
        if (!isBdf && stored.Where(signal => signal.Unit == VoltageUnits.Microvolts).MaxBy(signal => signal.Step) is { Step: > CoarsestStepMicrovolts } coarse)
        {
            _warnings.Add($"16 bits hold {coarse.Label} in steps of {coarse.Step:0.#} µV; BDF keeps 256 times finer ones");
        }

        AtomicFile.Write(path, stream => WriteRecords(new EdfWriter(stream, header), stored, records, recordSeconds, share => progress((1 + share) / 2)));
        return new Conversion(header.Format, signals.Count, _warnings);
    }

    /// <summary>A second, or a part of one if that lets the recording end with a record.</summary>
    private double ChooseRecordSeconds()
    {
        double rateHz = signals[0].RateHz;
        long length = FrameReader.FrameAt(recording.DurationSeconds, rateHz);
        int most = (int)Math.Ceiling(rateHz);
        int samples = Enumerable.Range(1, most).Reverse().TakeWhile(count => count * MostRecordsPerSecond >= most)
            .FirstOrDefault(count => length % count == 0 && count / Math.Round(count / rateHz, 6) == rateHz, most);
        return EdfSignal.FitField(samples / rateHz, MidpointRounding.ToEven);
    }

    private IEnumerable<FrameBlock> BlocksOf(int[] group) => new FrameReader(recording, [.. group.Select(signal => signals[signal].Channel)], signals[group[0]].RateHz).Blocks();

    private ValueRange[] Survey(Action<double> progress)
    {
        ValueRange[] ranges = [.. signals.Select(_ => ValueRange.Empty)];
        foreach ((int pass, int[] group) in _groups.Index())
        {
            double rateHz = signals[group[0]].RateHz;
            bool wasGap = false;
            foreach (FrameBlock block in BlocksOf(group))
            {
                for (int i = 0; i < group.Length; i++)
                {
                    ranges[group[i]] = ranges[group[i]].With(block.Channel(i));
                }

                if (pass == 0 && block.IsGap)
                {
                    MarkGap(block.FirstFrame / rateHz, block.Count / rateHz, wasGap);
                }

                wasGap = block.IsGap;
                progress((pass + (block.FirstFrame / rateHz / recording.DurationSeconds)) / _groups.Count);
            }
        }

        return ranges;
    }

    private void MarkGap(double onset, double seconds, bool continues)
    {
        if (continues)
        {
            _annotations[^1] = _annotations[^1] with { Duration = _annotations[^1].Duration + seconds };
        }
        else
        {
            _annotations.Add(new Annotation(onset, seconds, EdfFile.GapText));
        }
    }

    private EdfSignal Describe(ExportedSignal signal, ValueRange range, double recordSeconds)
    {
        (float min, float max) = range.OrZero();
        EdfSignal stored = EdfSignal.Spanning(signal.Label, signal.Unit, min, max, (int)Math.Round(signal.RateHz * recordSeconds), isBdf) with
        {
            Prefiltering = recording.IsWearableSignal && signal.RateHz > 1 ? WearableSignalFile.Prefiltering : "",
        };
        return stored.PhysicalMin <= min && stored.PhysicalMax >= max && stored.HasScale
            ? stored
            : throw recording.Refusal(
                $"'{signal.Label}' runs from {min:G3} to {max:G3} {signal.Unit}, more than the header can state; leave it out with --channels, or check --units");
    }

    private void WriteRecords(EdfWriter writer, EdfSignal[] stored, long records, double recordSeconds, Action<double> progress)
    {
        float[][] record = [.. stored.Select(signal => new float[signal.SamplesPerRecord])];
        List<RecordFiller> fillers = _groups.ConvertAll(group => new RecordFiller(BlocksOf(group), [.. group.Select(signal => record[signal])]));
        try
        {
            _annotations.OrderBy(annotation => annotation.Onset).ToList().ForEach(writer.Annotate);
            while (writer.RecordCount < records)
            {
                fillers.ForEach(filler => filler.FillNext());
                writer.WriteRecord(writer.RecordCount * recordSeconds, record);
                progress(writer.RecordCount / (double)records);
            }

            writer.WriteRecordCount();
        }
        finally
        {
            fillers.ForEach(filler => filler.Dispose());
        }
    }
}
