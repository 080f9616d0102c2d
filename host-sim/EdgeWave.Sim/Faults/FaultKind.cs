namespace EdgeWave.Sim.Faults;

public enum FaultKind
{
    /// <summary>An electrode comes off.</summary>
    LeadOff,

    /// <summary>A channel's leads touch each other.</summary>
    Flat,

    /// <summary>An electrode's offset drives the amplifier to its rail.</summary>
    Saturation,

    /// <summary>Millivolts of hum, as when the bias electrode is loose.</summary>
    Mains,

    /// <summary>The loop is held up, so the chip overwrites four frames in five.</summary>
    DroppedFrames,

    /// <summary>A brown-out returns the chip's registers to their defaults. It is dead for the fault's length.</summary>
    ChipReset,

    /// <summary>The caregiver's phone is out of range.</summary>
    LinkLoss,

    LowBattery,

    /// <summary>The board goes off, and starts afresh with only its flash.</summary>
    PowerLoss,

    /// <summary>The loop sticks until the watchdog restarts the board, or the fault's length is over.</summary>
    Hang,

    /// <summary>Every transfer to the chip fails, with no error.</summary>
    SpiFailure,
}
