using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Core.Head;
using EdgeWave.Recordings;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Sim.Faults;

/// <summary>Something that goes wrong during a replay.</summary>
/// <param name="Kind">What goes wrong.</param>
/// <param name="StartSeconds">When, in the recording.</param>
/// <param name="LengthSeconds">If null, a reset or power loss is momentary and any other fault lasts to the end.</param>
/// <param name="Channels">Labels, electrodes or numbers from 1, separated by commas; for a lead-off also "reference" and "bias". Null is all channels.</param>
public sealed partial record Fault(FaultKind Kind, double StartSeconds, double? LengthSeconds = null, string? Channels = null)
{
    public const string Syntax = "KIND@SECONDS[+LENGTH][:CHANNEL]";

    private const double PowerBlipSeconds = 1;

    /// <summary>The kinds as they are typed.</summary>
    public static IReadOnlyList<string> KindNames { get; } = [.. Enum.GetValues<FaultKind>().Select(kind => DeviceNames.Of(kind))];

    public double EndSeconds => StartSeconds + (LengthSeconds ?? Kind switch
    {
        FaultKind.ChipReset => 0,
        FaultKind.PowerLoss => PowerBlipSeconds,
        _ => double.PositiveInfinity,
    });

    /// <summary>Reads <see cref="Syntax"/>, such as "lead-off@60+10:T7".</summary>
    public static Fault Parse(string text)
    {
        Match parts = Parts().Match(text.Trim());
        if (!parts.Success)
        {
            throw new BadInputException($"the fault '{text}' is not of the form {Syntax}, such as lead-off@60+10");
        }

        int kind = KindNames.ToList().IndexOf(parts.Groups["kind"].Value.ToLowerInvariant());
        if (kind < 0)
        {
            throw new BadInputException($"there is no fault '{parts.Groups["kind"]}'; the kinds are {string.Join(", ", KindNames)}");
        }

        var fault = new Fault((FaultKind)kind, Number("start")!.Value, Number("length"), parts.Groups["channels"] is { Success: true } named ? named.Value : null);
        return fault switch
        {
            { LengthSeconds: 0, Kind: not FaultKind.ChipReset } => throw new BadInputException($"the fault '{text}' has a length of 0"),
            { Channels: not null, Kind: > FaultKind.Mains } => throw new BadInputException($"{DeviceNames.Of(fault.Kind)} hits the whole device, so it takes no channel"),
            _ => fault,
        };

        double? Number(string group) => parts.Groups[group].Success ? double.Parse(parts.Groups[group].Value, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>A lead-off that names electrodes takes their wires off, and leaves the rest to the chip.</summary>
    internal FaultTarget TargetIn(Harness harness)
    {
        if (Kind != FaultKind.LeadOff || Channels is null)
        {
            return new FaultTarget(ChannelsOf(harness.Montage), [], false);
        }

        string[] names = Channels.Split(',', StringSplitOptions.TrimEntries);
        string[] scalp = [.. names.Where(name => !name.Equals(Harness.Bias, StringComparison.OrdinalIgnoreCase))];
        string[] others = [.. scalp.Where(name => harness.LeadOf(name) is null)];
        int channels = others.Length == 0 ? 0 : (this with { Channels = string.Join(',', others) }).ChannelsOf(harness.Montage);
        return new FaultTarget(channels, [.. scalp.Select(harness.LeadOf).OfType<Lead>()], scalp.Length < names.Length);
    }

    /// <summary>A bit for each channel that the fault hits. An electrode hits every channel that it feeds.</summary>
    internal int ChannelsOf(Montage montage)
    {
        int[] all = [.. Enumerable.Range(0, montage.Count)];
        IEnumerable<int> hit = Channels?.Split(',', StringSplitOptions.TrimEntries).SelectMany(Named) ?? all;
        return hit.Aggregate(0, (bits, channel) => bits | (1 << channel));

        int[] Named(string name)
        {
            int[] found = [.. all.Where(channel => NamesOf(channel).Contains(name, StringComparer.OrdinalIgnoreCase))];
            return found.Length > 0 ? found : throw new BadInputException(
                $"the fault names '{name}', but the channels are {string.Join(", ", all.Select(montage.Label))}");
        }

        string[] NamesOf(int channel) => [$"{channel + 1}", montage.Label(channel), .. montage.Label(channel).Split('-')];
    }

    [GeneratedRegex(@"^(?<kind>[^@]+)@(?<start>[0-9]{1,9}(\.[0-9]+)?)(\+(?<length>[0-9]{1,9}(\.[0-9]+)?))?(:(?<channels>.+))?$")]
    private static partial Regex Parts();
}

internal sealed record FaultTarget(int Channels, Lead[] Leads, bool HasBias);
