using System.Buffers.Binary;
using System.Text;
using EdgeWave.Recordings.Rows;

namespace EdgeWave.Recordings.Xdf;

/// <summary>Reads the EEG stream of a Lab Streaming Layer recording. Its streams of text are the annotations.</summary>
internal sealed class XdfRecording : RowRecording
{
    private readonly Dictionary<uint, XdfStream> _streams = [];
    private readonly XdfStream _eeg;
    private (double First, double Last) _times;

    public XdfRecording(string path, OpenOptions options)
        : base(path, options)
    {
        ReadHeaders();
        XdfStream[] sampled = [.. _streams.Values.Where(stream => stream is { IsNumeric: true, Bytes: > 0 }).OrderBy(stream => !stream.IsCalledEeg).ThenByDescending(stream => stream.Bytes)];
        _eeg = sampled.FirstOrDefault() ?? throw Refusal("it holds no EEG: none of its streams has samples that are numbers");
        Limits.CheckSignals(path, _eeg.ChannelCount);
        if (sampled.Length > 1 || !_eeg.IsCalledEeg)
        {
            Action<string> say = sampled.Count(stream => stream.IsCalledEeg) == 1 ? Note : Warn;
            say($"stream '{_eeg.Name}' is read as the EEG{(_eeg.IsCalledEeg ? "" : ", though its type is another")}"
                + (sampled.Length > 1 ? $"; left out: {string.Join(", ", sampled[1..].Select(stream => $"'{stream.Name}'"))}" : ""));
        }

        Survey(new RowLayout("XDF", _eeg.Columns()) { RateHz = _eeg.RateHz > 0 ? _eeg.RateHz : null, Clock = new Clock(0, 1) { IsArrival = true } });
    }

    public override IReadOnlyList<Annotation> ReadAnnotations()
    {
        // The samples are placed at an even rate, from which the clock drifts a little.
        double stretch = (DurationSeconds - (1 / Signals[0].RateHz)) / (_times.Last - _times.First) is > 0.9 and < 1.1 and double ratio ? ratio : 1;
        return
        [
            .. from stream in _streams.Values
               where stream.IsText
               from marker in stream.Samples(_ => { })
               let annotation = new Annotation(Math.Round((marker.Time - _times.First) * stretch, 4), 0, Encoding.UTF8.GetString(marker.Bytes.Span))
               where Math.Abs(annotation.Onset) < Limits.MaxSeconds
               orderby annotation.Onset
               select annotation,
        ];
    }

    private protected override IEnumerable<StoredRow> StoredRows(Action<string> warn)
    {
        double[] values = new double[_eeg.ChannelCount];
        (long number, double first, double last) = (0, 0, 0);
        foreach ((double time, ReadOnlyMemory<byte> bytes) in _eeg.Samples(warn))
        {
            (first, last) = (number == 0 ? time : first, time);
            for (int channel = 0; channel < values.Length; channel++)
            {
                values[channel] = _eeg.Value(bytes.Span, channel);
            }

            yield return new StoredRow(++number, time, double.NaN, values);
        }

        _times = (first, last);
    }

    private void ReadHeaders()
    {
        foreach (XdfChunk chunk in XdfFile.Chunks(Path, (_, _) => true, _ => { }))
        {
            if (chunk.Tag == XdfTag.StreamHeader)
            {
                _streams[chunk.Stream] = new XdfStream(Path, chunk);
            }
            else if (_streams.TryGetValue(chunk.Stream, out XdfStream? stream) && chunk.Tag == XdfTag.Samples)
            {
                stream.Bytes += chunk.Content.Length;
            }
            else if (chunk.Content.Length == 2 * sizeof(double))
            {
                stream?.AddClockOffset(BinaryPrimitives.ReadDoubleLittleEndian(chunk.Content.Span), BinaryPrimitives.ReadDoubleLittleEndian(chunk.Content.Span[sizeof(double)..]));
            }
        }
    }
}
