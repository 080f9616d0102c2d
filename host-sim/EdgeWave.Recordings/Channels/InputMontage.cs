using EdgeWave.Core.Head;

namespace EdgeWave.Recordings.Channels;

/// <summary>The wearable montage, or the nearest channels to it, from a live board's inputs, a frame at a time.</summary>
public sealed class InputMontage
{
    private readonly List<MappedChannel> _channels;
    private readonly List<string> _notes = [];

    /// <summary>Takes each input's electrode ("T7") or pair ("F7-T7"), or "-" if it is not used.</summary>
    public InputMontage(IReadOnlyList<string> electrodes)
        : this(electrodes, Wiring.Bipolar)
    {
    }

    /// <summary>Looks for that wiring's channels.</summary>
    internal InputMontage(IReadOnlyList<string> electrodes, Wiring wiring)
    {
        List<ChannelLabel> inputs = [.. electrodes.Select((text, input) => ChannelLabel.Parse(input, text))];
        List<ChannelLabel> labels = inputs.FindAll(label => label.Text != "-");
        if (labels.Count == 0 || labels.Exists(label => label.Positive is null))
        {
            throw new BadInputException($"--electrodes: '{labels.Find(label => label.Positive is null)?.Text ?? "-"}' is not an electrode such as T7, nor a pair such as F7-T7");
        }

        _channels = WearableMapping.Map(labels, Montage.Of(wiring), _notes);
        Montage = MappedChannel.MontageOf(_channels);
        AsWired = MappedChannel.MontageOf(inputs.ConvertAll(MappedChannel.AsRecorded));
    }

    public Montage Montage { get; }

    /// <summary>The inputs themselves, each as a channel.</summary>
    public Montage AsWired { get; }

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>Sums the channels, and returns a bit for each that depends on one of the bad inputs.</summary>
    public int Apply(ReadOnlySpan<float> inputs, int badInputs, Span<float> channels)
    {
        int badChannels = 0;
        for (int channel = 0; channel < _channels.Count; channel++)
        {
            channels[channel] = 0;
            foreach (Term term in _channels[channel].Terms)
            {
                channels[channel] += term.Sign * inputs[term.Signal];
                badChannels |= ((badInputs >> term.Signal) & 1) << channel;
            }
        }

        return badChannels;
    }
}
