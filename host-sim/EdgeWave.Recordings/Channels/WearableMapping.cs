using EdgeWave.Core.Head;

namespace EdgeWave.Recordings.Channels;

/// <summary>Finds a wiring's montage in a recording, or the nearest channels that it has.</summary>
internal static class WearableMapping
{
    public const int MaxChannels = 8;

    public static List<MappedChannel> Map(IReadOnlyList<ChannelLabel> eeg, Montage wearable, List<string> notes)
    {
        var graph = new ElectrodeGraph(eeg);
        (Site Positive, Site Negative)[] wanted =
            [.. Enumerable.Range(0, wearable.Count).Select(slot => (Site.Of(wearable.Positive(slot)), Site.Of(wearable.Negative(slot))))];
        MappedChannel?[] slots = [.. wanted.Select(pair => graph.Derive(pair.Positive, pair.Negative))];
        int[] missing = [.. Enumerable.Range(0, slots.Length).Where(slot => slots[slot] is null)];

        // The closest stand-ins are handed out first.
        var standIns =
            from slot in missing
            let pair = wanted[slot]
            let sameSide = graph.Sites.Where(site => site.X * pair.Positive.X >= 0)
            from positive in sameSide
            from negative in sameSide
            orderby positive.DistanceTo(pair.Positive) + negative.DistanceTo(pair.Negative)
            select (slot, positive, negative);
        foreach ((int slot, Site positive, Site negative) in standIns)
        {
            if (slots[slot] is null && graph.Derive(positive, negative) is { } channel && !slots.Any(taken => taken?.Repeats(channel) == true))
            {
                slots[slot] = channel;
            }
        }

        // An electrode with no partner on its side is still worth having, against its own reference.
        List<MappedChannel> channels = [.. slots.OfType<MappedChannel>()];
        foreach (ChannelLabel label in eeg)
        {
            if (channels.Count < wearable.Count && !channels.Any(channel => channel.Touches(label.Positive)))
            {
                channels.Add(MappedChannel.AsRecorded(label));
            }
        }

        if (missing.Length > 0)
        {
            string lacking = missing.Length == wearable.Count ? "the wearable montage" : string.Join(", ", missing.Select(wearable.Label));
            notes.Add($"the electrodes do not give {lacking}; using the nearest channels: {string.Join(", ", channels.Select(channel => channel.Label))}");
        }

        return channels;
    }
}
