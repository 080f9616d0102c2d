using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace EdgeWave.Esp32.Bluetooth
{
    /// <summary>Sends a characteristic's notifications. The library copies the bytes, and what the stack has no room for is lost.</summary>
    /// <remarks>The library's own call for all subscribers throws if one arrives while it runs.</remarks>
    internal sealed class Notifier
    {
        private readonly GattLocalCharacteristic _characteristic;

        // Replaced whole by the Bluetooth thread, at any time.
        private GattSubscribedClient[] _subscribers = new GattSubscribedClient[0];

        public Notifier(GattLocalCharacteristic characteristic)
        {
            _characteristic = characteristic;
            _characteristic.SubscribedClientsChanged += OnSubscribersChanged;
        }

        public delegate void SubscribersHandler(int[] connections);

        public SubscribersHandler SubscribersChanged { get; set; }

        public void Send(int connection, byte[] bytes, int length)
        {
            foreach (GattSubscribedClient subscriber in _subscribers)
            {
                if (subscriber.Session.DeviceId.Id == connection)
                {
                    Notify(subscriber, bytes, length);
                }
            }
        }

        public void SendToAll(byte[] bytes, int length)
        {
            foreach (GattSubscribedClient subscriber in _subscribers)
            {
                Notify(subscriber, bytes, length);
            }
        }

        private void Notify(GattSubscribedClient subscriber, byte[] bytes, int length) =>
            _characteristic.NotifyValue(new Buffer(bytes) { Length = (uint)length }, subscriber);

        private void OnSubscribersChanged(GattLocalCharacteristic sender, object args)
        {
            GattSubscribedClient[] subscribers = _subscribers = sender.SubscribedClients;
            int[] connections = new int[subscribers.Length];
            for (int i = 0; i < connections.Length; i++)
            {
                connections[i] = subscribers[i].Session.DeviceId.Id;
            }

            SubscribersChanged?.Invoke(connections);
        }
    }
}
