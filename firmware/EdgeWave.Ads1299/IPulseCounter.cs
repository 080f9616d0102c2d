namespace EdgeWave.Ads1299
{
    /// <summary>Counts the falling edges of DRDY. A frame carries no number, so this is the only way to learn of lost ones.</summary>
    public interface IPulseCounter
    {
        /// <summary>The edges so far. The count may start anywhere, and wrap.</summary>
        int Read();
    }
}
