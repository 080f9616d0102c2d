using EdgeWave.Recordings.Frames;

namespace EdgeWave.Recordings.Export;

/// <summary>Cuts a stream of blocks into records of one length. After the stream's end it repeats the last frame.</summary>
internal sealed class RecordFiller(IEnumerable<FrameBlock> blocks, float[][] record) : IDisposable
{
    private readonly IEnumerator<FrameBlock> _blocks = blocks.GetEnumerator();
    private int _left;

    public void FillNext()
    {
        int length = record[0].Length;
        int filled = 0;
        while (filled < length && (_left > 0 || NextBlock()))
        {
            int count = Math.Min(_left, length - filled);
            for (int signal = 0; signal < record.Length; signal++)
            {
                _blocks.Current.Channel(signal)[^_left..][..count].CopyTo(record[signal].AsSpan(filled));
            }

            _left -= count;
            filled += count;
        }

        foreach (float[] samples in record)
        {
            samples.AsSpan(filled).Fill(samples[(filled + length - 1) % length]);
        }
    }

    public void Dispose() => _blocks.Dispose();

    private bool NextBlock()
    {
        _left = _blocks.MoveNext() ? _blocks.Current.Count : 0;
        return _left > 0;
    }
}
