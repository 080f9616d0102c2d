using EdgeWave.Core;
using EdgeWave.Core.Head;

namespace EdgeWave.Recordings.Channels;

/// <summary>Chooses the channels that the detector gets from a recording, and says what it chose.</summary>
internal sealed class ChannelMap
{
    private readonly List<string> _notes = [];

    public ChannelMap(Recording recording, Profile profile, bool keepsDeadInputs = false)
    {
        var request = new ChannelRequest(recording);
        List<ChannelLabel> eeg = ChannelLabel.EegOf(recording.Signals, request.Places);
        Montage wanted = recording.Options.Montage ?? Montage.Of(recording.Options.Wiring);
        int limit = profile == Profile.Paper ? Sampling.MaxChannels : WearableMapping.MaxChannels;
        if (recording.HasAssumedLabels && request.Places.Count == 0)
        {
            _notes.Add($"the file stores no electrode positions; assuming the board's usual {string.Join(",", eeg.Select(label => label.Name))} (--channels names others)");
        }

        List<MappedChannel> picked = request.Pick(eeg);
        if (picked.Count > limit)
        {
            throw new BadInputException($"--channels names {picked.Count} channels, and this profile takes at most {limit}");
        }

        if (!keepsDeadInputs && eeg.FindAll(label => !recording.DeadSignals.Contains(label.Signal)) is [_, ..] live)
        {
            eeg = live;
        }

        Channels = picked.Count > 0 ? picked
            : eeg.Count == 0 ? throw NoEeg(recording)
            : recording.IsWearableSignal ? [.. eeg.Take(limit).Select(MappedChannel.AsRecorded)]
            : eeg[0].Positive is null ? Unplaced(eeg, limit)
            : profile == Profile.Paper ? AllDistinct(eeg, limit)
            : WearableMapping.Map(eeg, wanted, _notes);
        if (recording.Options.Wiring == Wiring.Referential)
        {
            Channels = OnEightInputs(Channels, profile, picked.Count > 0);
        }

        Montage = MappedChannel.MontageOf(Channels);
        if (picked.Count == 0 && Channels.Count < wanted.Count && Nameless(recording, eeg, request.Places) is [_, ..] nameless)
        {
            _notes.Add($"not used, since their labels name no electrode: {string.Join(", ", nameless)} (--channels 1=Fp1,2=F7 says where they were)");
        }
    }

    public IReadOnlyList<MappedChannel> Channels { get; }

    public Montage Montage { get; }

    public IReadOnlyList<string> Notes => _notes;

    private static BadInputException NoEeg(Recording recording) => recording.Refusal(recording.Signals.Count == 0
        ? "it holds annotations only, and no EEG"
        : $"it holds no EEG: no signal is a voltage from the scalp at {ChannelLabel.LeastEegRateHz} Hz or more (--channels, --units or --rate may settle it); its signals have "
            + string.Join(", ", recording.Signals.Select(signal => $"{(signal.Unit.Length > 0 ? $"the unit '{signal.Unit}'" : "no unit")} at {signal.RateHz:0.###} Hz").Distinct().Take(4)));

    private static List<string> Nameless(Recording recording, List<ChannelLabel> eeg, IReadOnlyDictionary<int, string> places) =>
    [
        .. recording.Signals.Index()
            .Where(signal => signal.Item is { IsVoltage: true, RateHz: >= ChannelLabel.LeastEegRateHz } && !ChannelLabel.NamesOtherSignal(signal.Item.Label))
            .Where(signal => !eeg.Exists(label => label.Signal == signal.Index) && !recording.DeadSignals.Contains(signal.Index) && !places.ContainsKey(signal.Index))
            .Select(signal => $"{signal.Index + 1} ({signal.Item.Label})"),
    ];

    private List<MappedChannel> OnEightInputs(IReadOnlyList<MappedChannel> channels, Profile profile, bool arePicked)
    {
        if (profile == Profile.Paper)
        {
            throw new BadInputException("--wiring referential is the wearable's, and does not go with --profile paper");
        }

        List<MappedChannel> kept = [];
        foreach (MappedChannel channel in channels.Where(channel => new ReferentialInputs(MappedChannel.MontageOf([.. kept, channel])).Count <= ReferentialInputs.MaxCount))
        {
            kept.Add(channel);
        }

        if (kept.Count < channels.Count)
        {
            string shortage = $"--wiring referential has inputs for {ReferentialInputs.MaxCount} electrodes, which leaves out {string.Join(", ", channels.Except(kept).Select(channel => channel.Label))}";
            _notes.Add(arePicked ? throw new BadInputException($"--channels names too many: {shortage}") : shortage);
        }

        return kept;
    }

    private List<MappedChannel> Unplaced(List<ChannelLabel> eeg, int limit)
    {
        List<MappedChannel> channels = [.. eeg.Take(limit).Select(MappedChannel.AsRecorded)];
        _notes.Add($"no label names an electrode, so a seizure's origin is unknown; using {string.Join(", ", channels.Select(channel => channel.Label))} as recorded"
            + " (--channels 1=Fp1,2=F7 says where they were)");
        return channels;
    }

    private List<MappedChannel> AllDistinct(List<ChannelLabel> eeg, int limit)
    {
        var channels = new List<MappedChannel>();
        foreach (MappedChannel channel in eeg.Select(MappedChannel.AsRecorded).Where(channel => !channels.Any(channel.Repeats)))
        {
            channels.Add(channel);
        }

        if (channels.Count <= limit)
        {
            return channels;
        }

        // The 10-20 electrodes have the lowest numbers, and between them cover the whole head.
        HashSet<MappedChannel> kept = [.. channels.OrderBy(channel => (uint)Electrodes.Find(channel.Positive!.Name)).Take(limit)];
        _notes.Add($"using {limit} of the {channels.Count} EEG channels, the 10-20 positions first (--channels picks others)");
        return channels.FindAll(kept.Contains);
    }
}
