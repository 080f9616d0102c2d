using EdgeWave.Core.Decision;
using EdgeWave.Sim.Replay;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Evaluation.Reports;

/// <summary>Says which rule made an event, and what had been measured at that moment. It claims nothing that the numbers do not show.</summary>
internal static class Explanation
{
    private const int RisenDecibels = 3;

    // As in the core, which looks for a field only among more.
    private const int FewChannels = 2;

    public static string Of(ReplayEvent found, AlarmEvidence evidence, IReadOnlyList<string> labels)
    {
        string since = Words.Length(Math.Max(1, evidence.Second.At - found.Onset));
        string?[] sentences = found.Reason switch
        {
            AlarmReason.BandPowerAndNetwork => [BandPower(evidence.Second) ?? "Band power had passed its adaptive threshold.", Network(evidence.Second)],
            AlarmReason.Convulsion => [$"The signs of a convulsion had gone on for {since}.", Muscle(evidence), Rise(evidence, labels)],
            AlarmReason.SpikeWave => [$"A spike-and-wave discharge had gone on for {since}, past the set limit.", Rise(evidence, labels)],
            AlarmReason.PersonalModel => [$"The wearer's personal model had scored {since} of EEG as a seizure.", Rise(evidence, labels)],
            _ => [$"The classifier's score had added up over {since}.", Rise(evidence, labels), Field(evidence), BandPower(evidence.Second), Network(evidence.Second)],
        };
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string? Rise(AlarmEvidence evidence, IReadOnlyList<string> labels)
    {
        (int channel, double rise) = evidence.RiseDecibels.Index().MaxBy(pair => pair.Item);
        string rhythm = evidence.RhythmHz[channel] > 0 ? $", whose strongest rhythm was {Words.Number(evidence.RhythmHz[channel], "0.0")} Hz" : "";
        return rise >= RisenDecibels
            ? $"Power from 2 to 13 Hz was {RisenDecibels} dB or more over the wearer's baseline on {evidence.RiseDecibels.Count(other => other >= RisenDecibels)} of "
                + $"{Words.Count(labels.Count, "channel")}, and {Words.Number(rise, "0")} dB over it on {labels[channel]}{rhythm}."
            : rhythm.Length > 0 ? $"Power from 2 to 13 Hz was nowhere {RisenDecibels} dB over the wearer's baseline." : null;
    }

    private static string? Field(AlarmEvidence evidence) => evidence.GoodChannelCount <= FewChannels ? "So few channels cannot rule out one loose electrode."
        : evidence.FieldRiseDecibels > 0 ? $"A rise of {evidence.FieldRiseDecibels} dB was left whichever electrode was taken away."
        : "No rise was left with the leading electrode taken away.";

    private static string Muscle(AlarmEvidence evidence) =>
        $"Muscle activity above 25 Hz was {Words.Number(evidence.MuscleMicrovolts.Select(level => (double)level).Median(), "0")} µV at the median channel, "
        + $"and {evidence.MuscleMicrovolts.Max()} µV at the highest.";

    private static string? BandPower(TracedSecond second) => second.BandPower > second.Threshold
        ? $"The band power index was {Words.Number(second.BandPower, "0.0")} against a threshold of {Words.Number(second.Threshold, "0.0")}." : null;

    private static string? Network(TracedSecond second) =>
        second.ConnectionPercent > 0 ? $"In the most alike region, {second.ConnectionPercent} % of channel pairs were connected." : null;
}
