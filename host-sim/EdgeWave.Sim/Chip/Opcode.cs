namespace EdgeWave.Sim.Chip;

/// <summary>The datasheet's commands. RREG and WREG carry an address in their low five bits.</summary>
internal enum Opcode : byte
{
    None = 0x00,
    WakeUp = 0x02,
    Standby = 0x04,
    Reset = 0x06,
    Start = 0x08,
    Stop = 0x0A,
    ReadContinuously = 0x10,
    StopReadingContinuously = 0x11,
    ReadData = 0x12,
    ReadRegisters = 0x20,
    WriteRegisters = 0x40,
}
