// The members of nanoFramework.Device.Bluetooth 1.1.123 that the firmware uses for advertising.
namespace nanoFramework.Device.Bluetooth.Advertisement
{
    public class BluetoothLEAdvertisement
    {
        public extern BluetoothLEAdvertisement();
    }

    public class BluetoothLEAdvertisementPublisher
    {
        public extern BluetoothLEAdvertisementPublisher(BluetoothLEAdvertisement advertisement);

        public extern void Start();
    }
}
