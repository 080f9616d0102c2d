namespace EdgeWave.Sim.Chip;

/// <summary>Electrodes that also know which of the chip's pins each one is wired to, so that the chip can work out what a loose one does.</summary>
internal interface ILeads : IElectrodes
{
    /// <summary>The reference electrode is on SRB1, and no N pin has a lead.</summary>
    bool HasReference { get; }

    IReadOnlyList<Lead> Loose { get; }

    bool IsBiasLoose { get; }
}

/// <summary>One electrode's wire, with a bit per channel for the P and the N inputs that it feeds.</summary>
internal readonly record struct Lead(int Positive, int Negative);
