namespace EdgeWave.Device.Protocol
{
    /// <summary>The names of the Bluetooth service; docs/protocol.md describes it.</summary>
    public static class Gatt
    {
        /// <summary>Of the link that a passkey protects.</summary>
        public const int ProtocolVersion = 1;

        /// <summary>Of the link that the device's key protects.</summary>
        public const int KeyedProtocolVersion = 2;

        /// <summary>What fits the smallest MTU.</summary>
        public const int MaxMessageBytes = 20;

        public const string DeviceName = "EdgeWave";
        public const string Service = "ed9e0001-5e12-4a7e-b1c3-7a1e0a5d1299";
        public const string Reports = "ed9e0002-5e12-4a7e-b1c3-7a1e0a5d1299";
        public const string Commands = "ed9e0003-5e12-4a7e-b1c3-7a1e0a5d1299";
        public const string DeviceFrames = "ed9e0004-5e12-4a7e-b1c3-7a1e0a5d1299";
        public const string ClientFrames = "ed9e0005-5e12-4a7e-b1c3-7a1e0a5d1299";

        public const string Manufacturer = "EdgeWave";
        public const string Model = "EdgeWave ADS1299";
        public const string FirmwareVersion = "0.1.0";
    }
}
