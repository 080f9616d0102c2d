namespace EdgeWave.Device.Ports
{
    /// <summary>The Bluetooth server that <see cref="Protocol.Gatt"/> describes.</summary>
    public interface IRadio
    {
        /// <summary>Creates the services and advertises. Connections and writes go to the inbox.</summary>
        void Start(RadioInbox inbox);

        /// <summary>Sends a report, or drops it if it cannot. The buffer is reused.</summary>
        void Notify(byte[] message, int length);

        void SetBatteryPercent(int percent);

        /// <summary>Drops the client and advertises again.</summary>
        void Disconnect();
    }
}
