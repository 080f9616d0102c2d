namespace EdgeWave.Recordings;

/// <summary>The least and the greatest value of a signal: microvolts for a voltage, and otherwise its own unit.</summary>
public readonly record struct ValueRange(float Min, float Max)
{
    internal static readonly ValueRange Empty = new(float.PositiveInfinity, float.NegativeInfinity);

    internal ValueRange With(ReadOnlySpan<float> values)
    {
        (float min, float max) = (Min, Max);
        foreach (float value in values)
        {
            min = value < min ? value : min;
            max = value > max ? value : max;
        }

        return new ValueRange(min, max);
    }

    internal ValueRange OrZero() => Min <= Max ? this : default;
}

/// <summary>A stretch with no data, in seconds.</summary>
public readonly record struct Gap(double Onset, double Duration);

/// <summary>What only a pass through all of a recording's samples shows.</summary>
public sealed record RecordingSurvey(IReadOnlyList<ValueRange> Ranges, IReadOnlyList<Gap> Gaps)
{
    /// <summary>Reads the recording through, and reports the share done.</summary>
    public static RecordingSurvey Of(Recording recording, Action<double>? progress = null)
    {
        ValueRange[] ranges = [.. recording.Signals.Select(_ => ValueRange.Empty)];
        var gaps = new List<Gap>();
        foreach (SignalBlock block in recording.Read([.. Enumerable.Range(0, ranges.Length)]))
        {
            for (int signal = 0; signal < ranges.Length; signal++)
            {
                ranges[signal] = ranges[signal].With(block[signal]);
            }

            if (block.GapSeconds > 0)
            {
                gaps.Add(new Gap(Math.Round(block.StartSeconds - block.GapSeconds, 6), Math.Round(block.GapSeconds, 6)));
            }

            progress?.Invoke(block.StartSeconds / Math.Max(1, recording.DurationSeconds));
        }

        return new RecordingSurvey(Array.ConvertAll(ranges, range => range.OrZero()), gaps);
    }
}
