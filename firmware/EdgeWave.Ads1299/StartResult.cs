namespace EdgeWave.Ads1299
{
    /// <summary>How <see cref="Ads1299Driver.Start"/> ended.</summary>
    public enum StartResult
    {
        Started = 0,

        /// <summary>Nothing answered with the ID of an ADS1299: no power, no clock or a wrong wire.</summary>
        NoChip = 1,

        /// <summary>The settings ask for more channels than the chips have.</summary>
        TooFewChannels = 2,

        /// <summary>A register did not read back as it was written.</summary>
        RegisterMismatch = 3,
    }
}
