namespace EdgeWave.Device.Ports
{
    /// <summary>The input of an external watchdog, which resets a board whose whole interpreter has stopped.</summary>
    public interface IWatchdogPin
    {
        /// <summary>Raises the pin and lowers it again. The loop calls this once a second.</summary>
        void Pulse();
    }
}
