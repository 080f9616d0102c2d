namespace EdgeWave.Recordings;

/// <summary>An unbroken stretch of the signals that were asked for, each at its own rate. A reader reuses its block.</summary>
internal sealed class SignalBlock(IEnumerable<int> capacities)
{
    private readonly float[][] _samples = [.. capacities.Select(capacity => new float[capacity])];

    public double StartSeconds { get; set; }

    /// <summary>How long the recording has no data just before this block.</summary>
    public double GapSeconds { get; set; }

    /// <summary>Shortens every signal, for formats with one rate.</summary>
    public int MaxCount { get; set; } = int.MaxValue;

    public Span<float> this[int index] => _samples[index].AsSpan(0, Math.Min(MaxCount, _samples[index].Length));
}
