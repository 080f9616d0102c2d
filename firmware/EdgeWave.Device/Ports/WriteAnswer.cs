namespace EdgeWave.Device.Ports
{
    /// <summary>What the radio must answer to a client's write.</summary>
    public enum WriteAnswer
    {
        /// <summary>Nothing at all. The write has expired, and an answer would make nanoFramework fail every later one.</summary>
        None = 0,

        Accept = 1,
        Refuse = 2,
    }
}
