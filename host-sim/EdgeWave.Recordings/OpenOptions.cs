using EdgeWave.Core.Head;

namespace EdgeWave.Recordings;

/// <summary>What the user knows about a recording that the file does not say, or says wrongly.</summary>
public sealed record OpenOptions
{
    /// <summary>The sample rate of a text file.</summary>
    public double? RateHz { get; init; }

    /// <summary>The unit of the stored voltages: uV, mV, V, nV, or the counts of an ADS1299 at a gain of 24.</summary>
    public string? Units { get; init; }

    /// <summary>Channels to use ("Fp1-F7", a label, a number from 1), or where signals were worn ("3=T7").</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    public int? MainsHz { get; init; }

    /// <summary>The wearable's wiring, whose channels are looked for in the recording.</summary>
    public Wiring Wiring { get; init; }

    /// <summary>Looked for in place of the wiring's usual channels.</summary>
    internal Montage? Montage { get; init; }

    internal void Check()
    {
        if (RateHz is { } rate && !Limits.AllowsRate(rate))
        {
            throw new BadInputException($"--rate must be from {Limits.MinRateHz} to {Limits.MaxRateHz} Hz");
        }

        if (Units is not null && VoltageUnits.MicrovoltsPer(Units) is null && !VoltageUnits.AreCounts(Units))
        {
            throw new BadInputException($"--units must be uV, mV, V, nV or counts, not '{Units}'");
        }

        if (MainsHz is not (null or 50 or 60))
        {
            throw new BadInputException($"--mains must be 50 or 60, not {MainsHz}");
        }
    }
}
