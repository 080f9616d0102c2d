namespace EdgeWave.Ads1299
{
    /// <summary>The platform's way to let time pass.</summary>
    public interface IDelay
    {
        /// <summary>Returns after at least this long.</summary>
        void WaitMicroseconds(int microseconds);
    }
}
