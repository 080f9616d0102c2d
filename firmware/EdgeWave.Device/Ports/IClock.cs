using EdgeWave.Ads1299;

namespace EdgeWave.Device.Ports
{
    public interface IClock : IDelay
    {
        /// <summary>Never goes back. Only differences are used, so it may start anywhere and wrap.</summary>
        long Microseconds();
    }
}
