namespace EdgeWave.Device.Protocol
{
    /// <summary>The answer to a command. Anything but <see cref="Ok"/> means that nothing changed.</summary>
    public enum ResultCode
    {
        Ok = 0,
        Malformed = 1,
        UnknownCommand = 2,
        OutOfRange = 3,
        Stale = 4,
        Busy = 5,
        NotFound = 6,
        ModelRefused = 7,
        StorageFailed = 8,
    }
}
