// The members of nanoFramework.Device.Bluetooth 1.1.123 that the firmware uses, except for GATT.
using System;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace nanoFramework.Device.Bluetooth
{
    public enum DevicePairingIOCapabilities
    {
        DisplayOnly = 0,
    }

    public enum DevicePairingKinds
    {
        DisplayPin = 2,
    }

    public enum DevicePairingProtectionLevel
    {
        EncryptionAndAuthentication = 3,
    }

    public static class Utilities
    {
        public static extern Guid CreateUuidFromShortCode(ushort uuid16);
    }

    public class BluetoothDeviceId
    {
        private extern BluetoothDeviceId();

        public extern int Id { get; }
    }

    public class BluetoothLEServer
    {
        private extern BluetoothLEServer();

        public static extern BluetoothLEServer Instance { get; }

        public extern string DeviceName { get; set; }

        public extern GattSession Session { get; }

        public extern DevicePairing Pairing { get; }
    }

    public sealed class DevicePairing
    {
        private extern DevicePairing();

        public delegate void DevicePairingRequestedHandler(object sender, DevicePairingRequestedEventArgs args);

        public delegate void PairingCompleteHandler(object sender, DevicePairingEventArgs args);

        public extern event DevicePairingRequestedHandler PairingRequested;

        public extern event PairingCompleteHandler PairingComplete;

        public extern DevicePairingProtectionLevel ProtectionLevel { get; set; }

        public extern DevicePairingIOCapabilities IOCapabilities { get; set; }

        public extern bool IsAuthenticated { get; }
    }

    public class DevicePairingEventArgs
    {
        private extern DevicePairingEventArgs();
    }

    public class DevicePairingRequestedEventArgs
    {
        private extern DevicePairingRequestedEventArgs();

        public extern DevicePairingKinds PairingKind { get; }

        public extern void Accept(int passkey);
    }

    public class Buffer
    {
        public extern Buffer(byte[] array);

        public extern uint Length { get; set; }
    }

    public class DataReader
    {
        private extern DataReader();

        public static extern DataReader FromBuffer(Buffer buffer);

        public extern void ReadBytes(byte[] value);
    }

    public class DataWriter : Buffer
    {
        public extern DataWriter();

        public extern uint WriteString(string value);

        public extern Buffer DetachBuffer();
    }
}
