namespace EdgeWave.Recordings.Frames;

/// <summary>Consecutive frames of every channel, in microvolts. It is valid until the next block is asked for.</summary>
public sealed class FrameBlock
{
    public const int MaxCount = 1024;

    private readonly float[] _samples;

    internal FrameBlock(int channels) => _samples = new float[channels * MaxCount];

    public long FirstFrame { get; internal set; }

    public int Count { get; internal set; }

    /// <summary>The recording has no data here, and the samples hold their last value.</summary>
    public bool IsGap { get; internal set; }

    public ReadOnlySpan<float> Channel(int channel) => Writable(channel);

    internal Span<float> Writable(int channel) => _samples.AsSpan(channel * MaxCount, Count);
}
