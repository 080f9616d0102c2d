namespace EdgeWave.Ads1299
{
    /// <summary>What the chips are set to. Those of a daisy chain share DIN, and so all settings.</summary>
    public sealed class Ads1299Settings
    {
        /// <summary>The channels in use, counted from the first. On a single chip the others are powered down.</summary>
        public int ChannelCount { get; set; } = Ads1299Driver.ChannelsPerChip;

        public Gain Gain { get; set; } = Gain.X24;

        public DataRate DataRate { get; set; } = DataRate.Sps250;

        public ChannelInput Input { get; set; } = ChannelInput.Electrodes;

        /// <summary>Drives the bias electrode against the mean of the inputs, which cancels most mains.</summary>
        public bool BiasDrive { get; set; } = true;

        /// <summary>A bit per input pair of a chip that feeds the bias amplifier. With none it drives mid-supply, which no loose electrode can pull.</summary>
        public int BiasSenseChannels { get; set; } = 0xFF;

        /// <summary>Passes 6 nA DC through each electrode, so that an open one is reported.</summary>
        public bool LeadOffDetection { get; set; } = true;

        /// <summary>A bit per input pair of a chip whose lead-off current flows the other way.</summary>
        /// <remarks>At an electrode that is N of one channel and P of the next, the two currents cancel unless one is reversed.</remarks>
        public int ReversedLeadOffChannels { get; set; }

        /// <summary>Measures every channel against the electrode on SRB1, instead of its own N input.</summary>
        public bool CommonReference { get; set; }
    }
}
