using EdgeWave.Device.Protocol;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace EdgeWave.Esp32.Bluetooth
{
    /// <summary>The Battery and Device Information services, which any Bluetooth app can read.</summary>
    internal sealed class StandardServices
    {
        private const ushort BatteryService = 0x180F;
        private const ushort BatteryLevel = 0x2A19;
        private const ushort DeviceInformationService = 0x180A;
        private const ushort ManufacturerName = 0x2A29;
        private const ushort ModelNumber = 0x2A24;
        private const ushort FirmwareRevision = 0x2A26;

        private readonly byte[] _batteryPercent = new byte[1];
        private readonly Notifier _batteryLevel;

        public StandardServices()
        {
            // The buffer wraps the array, so a read gives the latest level.
            var level = new GattLocalCharacteristicParameters
            {
                CharacteristicProperties = GattCharacteristicProperties.Read | GattCharacteristicProperties.Notify,
                StaticValue = new Buffer(_batteryPercent),
            };
            _batteryLevel = new Notifier(AddCharacteristic(AddService(BatteryService), BatteryLevel, level));

            GattLocalService information = AddService(DeviceInformationService);
            AddText(information, ManufacturerName, Gatt.Manufacturer);
            AddText(information, ModelNumber, Gatt.Model);
            AddText(information, FirmwareRevision, Gatt.FirmwareVersion);
        }

        public void SetBatteryPercent(int percent)
        {
            _batteryPercent[0] = (byte)percent;
            _batteryLevel.SendToAll(_batteryPercent, 1);
        }

        private static GattLocalService AddService(ushort code) =>
            GattServiceProvider.Create(Utilities.CreateUuidFromShortCode(code)).ServiceProvider.Service;

        private static GattLocalCharacteristic AddCharacteristic(GattLocalService service, ushort code, GattLocalCharacteristicParameters parameters) =>
            service.CreateCharacteristic(Utilities.CreateUuidFromShortCode(code), parameters).Characteristic;

        private static void AddText(GattLocalService service, ushort code, string text)
        {
            var writer = new DataWriter();
            writer.WriteString(text);
            AddCharacteristic(service, code, new GattLocalCharacteristicParameters
            {
                CharacteristicProperties = GattCharacteristicProperties.Read,
                StaticValue = writer.DetachBuffer(),
            });
        }
    }
}
