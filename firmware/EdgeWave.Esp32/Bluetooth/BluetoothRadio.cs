using System;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace EdgeWave.Esp32.Bluetooth
{
    /// <summary>The EdgeWave service of docs/protocol.md, with passkey pairing.</summary>
    /// <remarks>The handlers run on the runtime's event thread, which may cut into the wearable's loop anywhere: they only use the inbox.</remarks>
    internal sealed class BluetoothRadio : IRadio
    {
        private readonly int _passkey;
        private RadioInbox _inbox;
        private GattServiceProvider _provider;
        private Notifier _reports;
        private StandardServices _standardServices;

        public BluetoothRadio(int passkey) => _passkey = passkey;

        public void Start(RadioInbox inbox)
        {
            _inbox = inbox;
            BluetoothLEServer server = BluetoothLEServer.Instance;
            server.DeviceName = Gatt.DeviceName;
            server.Session.SessionStatusChanged += OnSessionChanged;
            RequirePasskey(server.Pairing);

            _provider = GattServiceProvider.Create(new Guid(Gatt.Service)).ServiceProvider;
            _reports = new Notifier(AddCharacteristic(Gatt.Reports, GattCharacteristicProperties.Notify));
            AddCharacteristic(Gatt.Commands, GattCharacteristicProperties.Write).WriteRequested += OnCommandWritten;
            _standardServices = new StandardServices();
            Advertise();
        }

        public void Notify(byte[] message, int length) => _reports.Send(message, length);

        public void SetBatteryPercent(int percent) => _standardServices.SetBatteryPercent(percent);

        public void Disconnect()
        {
            // The library cannot end a connection, but this stops its whole stack. Bonds are held in RAM, and go with it.
            _provider.StopAdvertising();
            _inbox.Disconnected();
            Advertise();
        }

        private void Advertise() =>
            _provider.StartAdvertising(new GattServiceProviderAdvertisingParameters { IsConnectable = true, IsDiscoverable = true });

        private void RequirePasskey(DevicePairing pairing)
        {
            // The label on the case stands in for a display.
            pairing.IOCapabilities = DevicePairingIOCapabilities.DisplayOnly;
            pairing.ProtectionLevel = DevicePairingProtectionLevel.EncryptionAndAuthentication;
            pairing.PairingRequested += OnPairingRequested;
            pairing.PairingComplete += OnPairingComplete;
        }

        private GattLocalCharacteristic AddCharacteristic(string uuid, GattCharacteristicProperties properties)
        {
            var parameters = new GattLocalCharacteristicParameters
            {
                CharacteristicProperties = properties,
                WriteProtectionLevel = GattProtectionLevel.EncryptionAndAuthenticationRequired,
            };
            return _provider.Service.CreateCharacteristic(new Guid(uuid), parameters).Characteristic;
        }

        private void OnSessionChanged(object sender, GattSessionStatusChangedEventArgs args)
        {
            if (args.Status == GattSessionStatus.Active)
            {
                _inbox.Connected();
            }
            else
            {
                _inbox.Disconnected();
            }
        }

        private void OnPairingRequested(object sender, DevicePairingRequestedEventArgs args)
        {
            if (args.PairingKind == DevicePairingKinds.DisplayPin)
            {
                args.Accept(_passkey);
            }
        }

        private void OnPairingComplete(object sender, DevicePairingEventArgs args)
        {
            // The flag outlives its connection, so it can be trusted only here, where it has just been set.
            if (BluetoothLEServer.Instance.Pairing.IsAuthenticated)
            {
                _inbox.Authenticated();
            }
        }

        private void OnCommandWritten(GattLocalCharacteristic sender, GattWriteRequestedEventArgs args)
        {
            GattWriteRequest request = args.GetRequest();
            byte[] message = new byte[request.Value.Length];
            DataReader.FromBuffer(request.Value).ReadBytes(message);

            // The stack lets a write through only on an authenticated link.
            _inbox.Authenticated();
            if (_inbox.Post(message))
            {
                request.Respond();
            }
            else
            {
                request.RespondWithProtocolError(GattProtocolError.InsufficientResources);
            }
        }
    }
}
