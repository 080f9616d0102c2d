using EdgeWave.Core.Quality;

namespace EdgeWave.Device
{
    /// <summary>The numbers are stored and sent over the air.</summary>
    public enum FaultCause
    {
        None = 0,
        LeadOff = ChannelQuality.LeadOff,
        Flat = ChannelQuality.Flat,
        Saturation = ChannelQuality.Saturated,
        Mains = ChannelQuality.Mains,
        DroppedFrames = ChannelQuality.LostFrames,

        /// <summary>The ADS1299 does not answer, or has just been set up again.</summary>
        Chip = 6,

        TestSignal = 7,
        KnownAnswer = 8,
        TooSlow = 9,
        LowBattery = 10,
        Storage = 11,

        /// <summary>The device restarted after an unhandled error.</summary>
        Restarted = 12,
    }
}
