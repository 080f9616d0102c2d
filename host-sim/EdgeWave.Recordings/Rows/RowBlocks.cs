namespace EdgeWave.Recordings.Rows;

/// <summary>One value of each signal, at a position counted in samples. NaN stands for a missing value.</summary>
internal readonly record struct SampleRow(long Position, double[] Values);

/// <summary>Gathers rows into blocks. A missing value repeats the one before it; a missing row, or a row of missing values, is a gap.</summary>
internal static class RowBlocks
{
    private const int BlockLength = 1024;

    public static IEnumerable<SignalBlock> Of(IEnumerable<SampleRow> rows, IReadOnlyList<Signal> signals, double rateHz)
    {
        var block = new SignalBlock(signals.Select(_ => BlockLength));
        double[] scales = [.. signals.Select(signal => signal.Scale)];
        float[] held = new float[signals.Count];
        long start = 0;
        long gap = 0;
        long end = 0;
        int count = 0;
        foreach ((long position, double[] values) in rows)
        {
            end = position + 1;
            if (values.Length > 0 && !Array.Exists(values, IsPresent))
            {
                continue;
            }

            if (count == BlockLength || position != start + count)
            {
                yield return Filled();
                (gap, start, count, block.MaxCount) = (position - (start + count), position, 0, BlockLength);
            }

            for (int i = 0; i < values.Length; i++)
            {
                block[i][count] = held[i] = IsPresent(values[i]) ? (float)(values[i] * scales[i]) : held[i];
            }

            count++;
        }

        yield return Filled();
        if (end > start + count)
        {
            (gap, start, count) = (end - (start + count), end, 0);
            yield return Filled();
        }

        SignalBlock Filled()
        {
            (block.StartSeconds, block.GapSeconds, block.MaxCount) = (start / rateHz, gap / rateHz, count);
            return block;
        }
    }

    private static bool IsPresent(double value) => Math.Abs(value) < Limits.MaxMagnitude;
}
