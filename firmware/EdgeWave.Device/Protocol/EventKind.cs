namespace EdgeWave.Device.Protocol
{
    /// <summary>The numbers are stored and sent over the air; docs/protocol.md gives each kind's fields.</summary>
    public enum EventKind
    {
        /// <summary>Stands for events that can no longer be read. Never stored.</summary>
        Gap = 0,

        Started = 1,
        Alarm = 2,
        SeizureEnded = 3,
        Acknowledged = 4,
        Escalated = 5,
        Discharge = 6,
        Mark = 7,
        Fault = 8,
        Muted = 9,
        ClockSet = 10,
        SettingsChanged = 11,
        Model = 12,
        Shed = 13,
        Error = 14,
        Test = 15,
        Clip = 16,
        Possible = 17,
        Judged = 18,
        Watched = 19,
    }
}
