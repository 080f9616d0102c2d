using System.Globalization;

namespace EdgeWave.Recordings.Channels;

/// <summary>The user's <c>--channels</c>: where signals were worn, and which channels to use.</summary>
internal sealed class ChannelRequest
{
    private const int LabelsListed = 32;

    private readonly Recording _recording;
    private readonly Dictionary<int, string> _places = [];
    private readonly List<string> _picks = [];

    public ChannelRequest(Recording recording)
    {
        _recording = recording;
        IReadOnlyList<string> entries = recording.Options.Channels ?? [];
        List<ChannelLabel> own = ChannelLabel.EegOf(recording.Signals);
        bool namesNoPlaces = recording.HasAssumedLabels || own.All(label => label.Positive is null);
        if (namesNoPlaces && entries.Count == own.Count && entries.All(entry => !entry.Contains('=') && IsPlace(entry)))
        {
            _places = own.Zip(entries).ToDictionary(pair => pair.First.Signal, pair => pair.Second);
            return;
        }

        foreach (string entry in entries)
        {
            if (entry.Split('=', StringSplitOptions.TrimEntries) is [string signal, string place])
            {
                _places[SignalCalled(signal) ?? throw Unknown(signal)] =
                    IsPlace(place) ? place : throw new BadInputException($"--channels: '{place}' is not an electrode such as T7, nor a pair such as F7-T7");
            }
            else
            {
                _picks.Add(entry);
            }
        }
    }

    /// <summary>Labels that the user gave, by signal.</summary>
    public IReadOnlyDictionary<int, string> Places => _places;

    /// <summary>The channels that the user picked; none if the choice is left to the profile.</summary>
    public List<MappedChannel> Pick(IReadOnlyList<ChannelLabel> eeg)
    {
        var graph = new ElectrodeGraph(eeg);
        return _picks.ConvertAll(pick => AsStored(pick, eeg) ?? ByPlace(pick, eeg, graph) ?? Difference(pick) ?? throw Unknown(pick));
    }

    private static bool IsPlace(string text) => ChannelLabel.Parse(0, text).Positive is not null;

    private static MappedChannel? ByPlace(string pick, IReadOnlyList<ChannelLabel> eeg, ElectrodeGraph graph)
    {
        ChannelLabel wanted = ChannelLabel.Parse(0, pick);
        if (wanted.Positive is null)
        {
            return null;
        }

        if (Site.Named(wanted.Reference) is { } negative)
        {
            return graph.Derive(wanted.Positive, negative);
        }

        bool Matches(ChannelLabel label) => label.Positive == wanted.Positive && label.Negative is null && (wanted.Reference.Length == 0 || wanted.Reference == label.Reference);
        return eeg.Where(Matches).Select(MappedChannel.AsRecorded).FirstOrDefault();
    }

    private MappedChannel? AsStored(string pick, IReadOnlyList<ChannelLabel> eeg) => SignalCalled(pick) is { } signal
        ? MappedChannel.AsRecorded(eeg.FirstOrDefault(label => label.Signal == signal) ?? new ChannelLabel(signal, _recording.Signals[signal].Label))
        : null;

    private MappedChannel? Difference(string pick) =>
        pick.Split('-', StringSplitOptions.TrimEntries) is [string first, string second] && SignalCalled(first) is { } plus && SignalCalled(second) is { } minus && plus != minus
            ? new MappedChannel(pick, null, null, [new Term(plus, 1), new Term(minus, -1)])
            : null;

    /// <summary>The signal with this label, or else with this number, counted from 1.</summary>
    private int? SignalCalled(string name)
    {
        IReadOnlyList<Signal> signals = _recording.Signals;
        int index = Enumerable.Range(0, signals.Count)
            .FirstOrDefault(signal => name.Equals(_places.GetValueOrDefault(signal, signals[signal].Label), StringComparison.OrdinalIgnoreCase), -1);
        if (index < 0 && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number <= signals.Count)
        {
            index = number - 1;
        }

        if (index >= 0 && signals[index] is not { IsVoltage: true, RateHz: >= ChannelLabel.LeastEegRateHz })
        {
            throw _recording.Refusal($"--channels: '{name}' is not a voltage sampled at {ChannelLabel.LeastEegRateHz} Hz or more");
        }

        return index < 0 ? null : index;
    }

    private BadInputException Unknown(string name) => _recording.Refusal(
        $"--channels: it has no channel '{name}'; its signals are {string.Join(", ", _recording.Signals.Take(LabelsListed).Select(signal => signal.Label))}");
}
