namespace EdgeWave.Core.Head
{
    /// <summary>How the electrodes reach the chip. Numbers are stored in the settings and sent over the air: only append.</summary>
    public enum Wiring
    {
        /// <summary>Each channel lies across its own two inputs.</summary>
        Bipolar = 0,

        /// <summary>Each input is an electrode against one reference, and the channels are their differences.</summary>
        Referential = 1,
    }
}
