using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace EdgeWave.Esp32.Bluetooth
{
    /// <summary>Sends a characteristic's notifications to its one subscriber.</summary>
    /// <remarks>The library's own call for all subscribers throws if one arrives while it runs.</remarks>
    internal sealed class Notifier
    {
        private readonly GattLocalCharacteristic _characteristic;
        private GattSubscribedClient _subscriber;

        public Notifier(GattLocalCharacteristic characteristic)
        {
            _characteristic = characteristic;
            _characteristic.SubscribedClientsChanged += OnSubscribersChanged;
        }

        /// <summary>The library copies the bytes. What the stack has no room for is lost, as it may be on the air.</summary>
        public void Send(byte[] bytes, int length)
        {
            // Read once, since the Bluetooth thread may clear it at any time.
            GattSubscribedClient subscriber = _subscriber;
            if (subscriber != null)
            {
                _characteristic.NotifyValue(new Buffer(bytes) { Length = (uint)length }, subscriber);
            }
        }

        private void OnSubscribersChanged(GattLocalCharacteristic sender, object args)
        {
            GattSubscribedClient[] subscribers = sender.SubscribedClients;
            _subscriber = subscribers.Length == 0 ? null : subscribers[subscribers.Length - 1];
        }
    }
}
