namespace EdgeWave.Device.Protocol
{
    /// <summary>A message's first byte: reports from 0x01, commands from 0x81.</summary>
    public enum MessageType
    {
        Status = 0x01,
        Alert = 0x02,
        Event = 0x03,
        Result = 0x04,
        Info = 0x05,
        Settings = 0x06,
        Montage = 0x07,
        ModelProgress = 0x08,
        ClipData = 0x09,
        Access = 0x0A,
        Signal = 0x0B,
        SignalData = 0x0C,
        Inputs = 0x0D,
        Battery = 0x0E,

        Hello = 0x81,
        Sync = 0x82,
        Acknowledge = 0x83,
        Mute = 0x84,
        TestAlarm = 0x85,
        SetClock = 0x86,
        SetSettings = 0x87,
        SetMontage = 0x88,
        ModelBegin = 0x89,
        ModelChunk = 0x8A,
        ModelCommit = 0x8B,
        ReadClip = 0x8C,
        SetKey = 0x8D,
        SetPasskey = 0x8E,
        Ping = 0x8F,
        Judge = 0x90,
        SetWiring = 0x91,
        CalibrateBattery = 0x92,
        Stream = 0x93,
    }
}
