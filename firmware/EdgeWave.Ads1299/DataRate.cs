namespace EdgeWave.Ads1299
{
    /// <summary>The DR field of CONFIG1, in samples a second.</summary>
    public enum DataRate
    {
        Sps16000 = 0,
        Sps8000 = 1,
        Sps4000 = 2,
        Sps2000 = 3,
        Sps1000 = 4,
        Sps500 = 5,
        Sps250 = 6,
    }
}
