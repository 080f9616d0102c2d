using System;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.Advertisement;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace EdgeWave.Esp32.Bluetooth
{
    /// <summary>The EdgeWave service of docs/protocol.md: version 2's plain characteristics, and version 1's behind the passkey.</summary>
    /// <remarks>The handlers run on the runtime's event thread, which may cut into the wearable's loop anywhere: they only use the switchboard.</remarks>
    internal sealed class BluetoothRadio : IKeyedRadio
    {
        private readonly int _passkey;
        private Switchboard _switchboard;
        private GattServiceProvider _provider;
        private BluetoothLEAdvertisementPublisher _publisher;
        private Notifier _reports;
        private Notifier _frames;
        private StandardServices _standardServices;

        public BluetoothRadio(int passkey) => _passkey = passkey;

        public void Start(RadioInbox inbox) => throw new NotSupportedException("This radio needs Hardware.Crypto.");

        public void Start(Switchboard switchboard)
        {
            _switchboard = switchboard;
            BluetoothLEServer server = BluetoothLEServer.Instance;
            server.DeviceName = Gatt.DeviceName;
            server.Session.SessionStatusChanged += OnSessionChanged;
            OfferPasskey(server.Pairing);

            _provider = GattServiceProvider.Create(new Guid(Gatt.Service)).ServiceProvider;
            _reports = AddNotifier(Gatt.Reports, switchboard.SetReportSubscribers);
            Add(Gatt.Commands, GattCharacteristicProperties.Write, GattProtectionLevel.EncryptionAndAuthenticationRequired).WriteRequested += OnCommandWritten;
            _frames = AddNotifier(Gatt.DeviceFrames, switchboard.SetFrameSubscribers);
            Add(Gatt.ClientFrames, GattCharacteristicProperties.Write, GattProtectionLevel.Plain).WriteRequested += OnFrameWritten;
            _standardServices = new StandardServices();
            StartStack();
        }

        public void Notify(byte[] message, int length) => _reports.Send(_switchboard.PasskeyConnection, message, length);

        public void NotifyFrame(int connection, byte[] frame, int length) => _frames.Send(connection, frame, length);

        public void SetBatteryPercent(int percent) => _standardServices.SetBatteryPercent(percent);

        // Through a publisher of our own: the provider's call would build the GATT tables again, under the live links.
        public void Advertise() => _publisher.Start();

        public void ShowCode(string code) => Console.WriteLine("EdgeWave key " + code);

        public void Disconnect()
        {
            // The library cannot end a connection, but this stops its whole stack. Bonds are held in RAM, and go with it.
            _provider.StopAdvertising();
            StartStack();
        }

        private static byte[] BytesOf(GattWriteRequest request)
        {
            byte[] bytes = new byte[request.Value.Length];
            if (bytes.Length > 0)
            {
                DataReader.FromBuffer(request.Value).ReadBytes(bytes);
            }

            return bytes;
        }

        private static void Answer(GattWriteRequest request, WriteAnswer answer)
        {
            if (answer == WriteAnswer.Accept)
            {
                request.Respond();
            }
            else if (answer == WriteAnswer.Refuse)
            {
                request.RespondWithProtocolError(GattProtocolError.InsufficientResources);
            }
        }

        private void StartStack()
        {
            var parameters = new GattServiceProviderAdvertisingParameters { IsConnectable = true, IsDiscoverable = true };
            _provider.StartAdvertising(parameters);
            _publisher = new BluetoothLEAdvertisementPublisher(parameters.Advertisement);
        }

        private void OfferPasskey(DevicePairing pairing)
        {
            // The label on the case stands in for a display.
            pairing.IOCapabilities = DevicePairingIOCapabilities.DisplayOnly;
            pairing.ProtectionLevel = DevicePairingProtectionLevel.EncryptionAndAuthentication;
            pairing.PairingRequested += OnPairingRequested;
            pairing.PairingComplete += OnPairingComplete;
        }

        private Notifier AddNotifier(string uuid, Notifier.SubscribersHandler subscribersChanged) =>
            new Notifier(Add(uuid, GattCharacteristicProperties.Notify, GattProtectionLevel.Plain)) { SubscribersChanged = subscribersChanged };

        private GattLocalCharacteristic Add(string uuid, GattCharacteristicProperties properties, GattProtectionLevel protection)
        {
            var parameters = new GattLocalCharacteristicParameters { CharacteristicProperties = properties, WriteProtectionLevel = protection };
            return _provider.Service.CreateCharacteristic(new Guid(uuid), parameters).Characteristic;
        }

        private void OnSessionChanged(object sender, GattSessionStatusChangedEventArgs args)
        {
            if (args.Status == GattSessionStatus.Active)
            {
                _switchboard.Connected();
            }
            else
            {
                _switchboard.Disconnected();
            }
        }

        // Also with the passkey off, when a pairing grants nothing: a request left unanswered would stop the stack for 2 s.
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
                _switchboard.Paired();
            }
        }

        private void OnCommandWritten(GattLocalCharacteristic sender, GattWriteRequestedEventArgs args)
        {
            GattWriteRequest request = args.GetRequest();
            Answer(request, _switchboard.PostCommand(BytesOf(request)));
        }

        private void OnFrameWritten(GattLocalCharacteristic sender, GattWriteRequestedEventArgs args)
        {
            GattWriteRequest request = args.GetRequest();
            Answer(request, _switchboard.PostFrame(BytesOf(request)));
        }
    }
}
