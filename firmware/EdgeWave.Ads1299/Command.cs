namespace EdgeWave.Ads1299
{
    /// <summary>SPI opcodes.</summary>
    internal enum Command
    {
        WakeUp = 0x02,
        Standby = 0x04,
        Reset = 0x06,
        Start = 0x08,
        StopReadingContinuously = 0x11,
        ReadData = 0x12,
        ReadRegisters = 0x20,
        WriteRegisters = 0x40,
    }
}
