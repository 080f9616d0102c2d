namespace EdgeWave.Recordings;

/// <summary>One signal of a recording.</summary>
/// <param name="Label">As the file has it.</param>
/// <param name="RateHz">Samples a second.</param>
/// <param name="Unit">As the file has it; empty if it names none.</param>
public sealed record Signal(string Label, double RateHz, string Unit)
{
    /// <summary>A voltage is read in microvolts, and anything else in its own unit. A signal with no unit counts as a voltage.</summary>
    public bool IsVoltage => Unit.Length == 0 || VoltageUnits.MicrovoltsPer(Unit) is not null;

    /// <summary>What a stored value is multiplied by.</summary>
    internal double Scale { get; init; } = VoltageUnits.MicrovoltsPer(Unit) ?? 1;
}
