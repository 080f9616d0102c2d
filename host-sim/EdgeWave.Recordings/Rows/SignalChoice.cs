using EdgeWave.Recordings.Channels;

namespace EdgeWave.Recordings.Rows;

/// <summary>Tells the signals among columns of numbers, by what each holds as well as by its name.</summary>
internal static class SignalChoice
{
    // An accelerometer in g stays within this, and EEG in microvolts or counts spans more.
    private const double MostAcceleration = 4;
    private const double LeastEegRange = 20;

    /// <summary>The places of the columns to keep. An input that is dead is kept, so that the others keep their numbers.</summary>
    public static int[] Of(IReadOnlyList<SignalColumn> columns, IReadOnlyList<ColumnContent> contents)
    {
        int[] all = [.. Enumerable.Range(0, columns.Count)];
        int[] large = Array.FindAll(all, i => contents[i].IsWaveform && contents[i].Range > LeastEegRange);
        bool IsMotion(int i) => !columns[i].IsNamed && large is [.., int last] && i > last && contents[i].Peak <= MostAcceleration;
        int[] waveforms = Array.FindAll(all, i => contents[i] is { IsWaveform: true, IsChecksum: false } && !IsMotion(i));
        if (waveforms.Length == 0)
        {
            return all;
        }

        bool IsInput(int i) => !columns[i].IsNamed
            ? Ads1299Range.IsAtRail(contents[i].Peak) || (i < waveforms[^1] && (contents[i].IsConstant || contents[i].Peak >= Ads1299Range.RailMicrovolts))
            : ChannelLabel.Parse(0, columns[i].Label).Positive is not null
                || (!ChannelLabel.NamesOtherSignal(columns[i].Label) && waveforms.Any(live => ChannelLabel.AreOfAKind(columns[live].Label, columns[i].Label)));
        bool IsTrigger(int i) => !contents[i].IsConstant && ChannelLabel.NamesTrigger(columns[i].Label);
        return Array.FindAll(all, i => waveforms.Contains(i) || IsInput(i) || IsTrigger(i));
    }
}
