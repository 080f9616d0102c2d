namespace EdgeWave.Device
{
    /// <summary>What the caregiver is shown. The numbers are sent over the air.</summary>
    public enum DeviceState
    {
        WarmingUp = 0,
        Ok = 1,

        /// <summary>Evidence is rising, or an acknowledged seizure is still going on.</summary>
        Warning = 2,

        Alarm = 3,
        Fault = 4,
        Muted = 5,
    }
}
