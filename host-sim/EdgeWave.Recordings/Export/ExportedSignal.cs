using EdgeWave.Core;
using EdgeWave.Recordings.Channels;

namespace EdgeWave.Recordings.Export;

/// <summary>A signal as it will be written.</summary>
internal sealed record ExportedSignal(MappedChannel Channel, string Unit, double RateHz)
{
    public string Label => Channel.Label;

    /// <summary>Every signal under its own label, or the channels that the user named.</summary>
    public static List<ExportedSignal> Of(Recording recording)
    {
        if (recording.Options.Channels is { Count: > 0 })
        {
            return [.. new ChannelMap(recording, Profile.Paper, keepsDeadInputs: true).Channels.Select(channel =>
                new ExportedSignal(channel, VoltageUnits.Microvolts, channel.Terms.Max(term => recording.Signals[term.Signal].RateHz)))];
        }

        // A trigger with no unit must not come out as a voltage.
        HashSet<int> eeg = [.. ChannelLabel.EegOf(recording.Signals).Select(label => label.Signal)];
        return [.. recording.Signals.Select((signal, index) => new ExportedSignal(
            new MappedChannel(signal.Label, null, null, [new Term(index, 1)]),
            signal.IsVoltage && (signal.Unit.Length > 0 || signal.Scale != 1 || eeg.Contains(index)) ? VoltageUnits.Microvolts : signal.Unit,
            signal.RateHz))];
    }
}
