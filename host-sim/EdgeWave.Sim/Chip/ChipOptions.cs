namespace EdgeWave.Sim.Chip;

/// <summary>The parts on the emulated board, and how far they are from ideal.</summary>
public sealed record ChipOptions
{
    /// <summary>The length of the daisy chain, 1 to 4.</summary>
    public int ChipCount { get; init; } = 1;

    /// <summary>4, 6 or 8: the ADS1299-4, the ADS1299-6 or the ADS1299.</summary>
    public int ChannelsPerChip { get; init; } = 8;

    /// <summary>0.02 for an oscillator that runs 2 % fast. The datasheet allows ±2.5 %.</summary>
    public double ClockError { get; init; }

    /// <summary>No offset and no noise. The filter and clipping remain.</summary>
    public bool IsIdeal { get; init; }

    public int Seed { get; init; } = 1;
}
