// The members of nanoFramework.Device.Bluetooth 1.1.123 that the firmware uses for GATT.
using System;
using nanoFramework.Device.Bluetooth.Advertisement;

namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile
{
    [Flags]
    public enum GattCharacteristicProperties : uint
    {
        Read = 2,
        Write = 8,
        Notify = 16,
    }

    public enum GattProtectionLevel
    {
        Plain = 0,
        EncryptionAndAuthenticationRequired = 3,
    }

    public enum GattSessionStatus
    {
        Active = 1,
    }

    public static class GattProtocolError
    {
        public static extern byte InsufficientResources { get; }
    }

    public class GattSession
    {
        private extern GattSession();

        public delegate void GattSessionStatusChangedEventHandler(object sender, GattSessionStatusChangedEventArgs args);

        public extern event GattSessionStatusChangedEventHandler SessionStatusChanged;

        public extern BluetoothDeviceId DeviceId { get; }
    }

    public class GattSessionStatusChangedEventArgs
    {
        private extern GattSessionStatusChangedEventArgs();

        public extern GattSessionStatus Status { get; }
    }

    public class GattServiceProvider
    {
        private extern GattServiceProvider();

        public extern GattLocalService Service { get; }

        public static extern GattServiceProviderResult Create(Guid serviceUuid);

        public extern void StartAdvertising(GattServiceProviderAdvertisingParameters parameters);

        public extern void StopAdvertising();
    }

    public class GattServiceProviderResult
    {
        private extern GattServiceProviderResult();

        public extern GattServiceProvider ServiceProvider { get; }
    }

    public class GattServiceProviderAdvertisingParameters
    {
        public extern GattServiceProviderAdvertisingParameters();

        public extern bool IsConnectable { get; set; }

        public extern bool IsDiscoverable { get; set; }

        public extern BluetoothLEAdvertisement Advertisement { get; }
    }

    public class GattLocalService
    {
        private extern GattLocalService();

        public extern GattLocalCharacteristicResult CreateCharacteristic(Guid characteristicUuid, GattLocalCharacteristicParameters parameters);
    }

    public class GattLocalCharacteristicParameters
    {
        public extern GattLocalCharacteristicParameters();

        public extern GattCharacteristicProperties CharacteristicProperties { get; set; }

        public extern GattProtectionLevel WriteProtectionLevel { get; set; }

        public extern Buffer StaticValue { get; set; }
    }

    public class GattLocalCharacteristicResult
    {
        private extern GattLocalCharacteristicResult();

        public extern GattLocalCharacteristic Characteristic { get; }
    }

    public class GattLocalCharacteristic
    {
        private extern GattLocalCharacteristic();

        public delegate void GattLocalCharacteristicWriteEventHandler(GattLocalCharacteristic sender, GattWriteRequestedEventArgs WriteRequestEventArgs);

        public delegate void GattLocalCharacteristicClientsChangedEventHandler(GattLocalCharacteristic sender, object args);

        public extern event GattLocalCharacteristicWriteEventHandler WriteRequested;

        public extern event GattLocalCharacteristicClientsChangedEventHandler SubscribedClientsChanged;

        public extern GattSubscribedClient[] SubscribedClients { get; }

        public extern GattClientNotificationResult NotifyValue(Buffer value, GattSubscribedClient subscribedClient);
    }

    public class GattSubscribedClient
    {
        private extern GattSubscribedClient();

        public extern GattSession Session { get; }
    }

    public class GattClientNotificationResult
    {
        private extern GattClientNotificationResult();
    }

    public class GattWriteRequestedEventArgs
    {
        private extern GattWriteRequestedEventArgs();

        public extern GattWriteRequest GetRequest();
    }

    public class GattWriteRequest
    {
        private extern GattWriteRequest();

        public extern Buffer Value { get; }

        public extern void Respond();

        public extern void RespondWithProtocolError(byte protocolError);
    }
}
