namespace EdgeWave.Ads1299
{
    /// <summary>The MUX field of CHnSET.</summary>
    public enum ChannelInput
    {
        Electrodes = 0,

        /// <summary>Shows the chip's own offset and noise.</summary>
        Shorted = 1,

        /// <summary>The internal square wave: ±1.875 mV at 0.977 Hz.</summary>
        TestSignal = 5,
    }
}
