using EdgeWave.Core.Head;

namespace EdgeWave.Recordings.Channels;

/// <summary>One of a recording's signals, added (+1) or subtracted (-1).</summary>
internal readonly record struct Term(int Signal, int Sign);

/// <summary>A channel for the detector: where it lies, and the sum of signals that gives it.</summary>
internal sealed record MappedChannel(string Label, Site? Positive, Site? Negative, IReadOnlyList<Term> Terms)
{
    public static MappedChannel AsRecorded(ChannelLabel label) => new(label.Name, label.Positive, label.Negative, [new Term(label.Signal, 1)]);

    public static Montage MontageOf(IReadOnlyList<MappedChannel> channels) => new(
        [.. channels.Select(channel => channel.Positive?.Electrode ?? Electrodes.None)],
        [.. channels.Select(channel => channel.Negative?.Electrode ?? Electrodes.None)]);

    public bool Touches(Site? site) => site is not null && (Positive == site || Negative == site);

    /// <summary>Whether both measure the same voltage, either way round.</summary>
    public bool Repeats(MappedChannel other) =>
        Positive is not null && (Label == other.Label || (Positive == other.Negative && Negative == other.Positive));
}
