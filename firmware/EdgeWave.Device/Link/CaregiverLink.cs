using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Link
{
    /// <summary>All of Bluetooth: who may connect, and what goes over the air first. As an outbox, it sends to every caregiver.</summary>
    internal sealed class CaregiverLink : Outbox
    {
        private readonly Uptime _time;
        private readonly RadioInbox _inbox;
        private readonly Heartbeat _heartbeat;
        private readonly PasskeyClient _passkeyClient;
        private readonly Eviction _eviction;

        // Null on a board whose ports know only the passkey.
        private readonly KeyedLink _keyed;
        private readonly Advertiser _advertiser;

        private int _second;

        public CaregiverLink(Attendant device)
            : base(new byte[SignalReport.LongestBytes])
        {
            _time = device.Time;
            _inbox = device.Inbox;
            _heartbeat = new Heartbeat(device, this);
            _passkeyClient = new PasskeyClient(device, this);
            if (device.Hardware.Crypto != null && device.Hardware.Radio is IKeyedRadio radio)
            {
                _heartbeat.Keyed = _keyed = new KeyedLink(device, radio, _heartbeat, this);
                _advertiser = new Advertiser(device, radio, _keyed.Switchboard);
            }
            else
            {
                device.Hardware.Radio.Start(_inbox);
            }

            _eviction = new Eviction(device, _keyed?.Switchboard);
        }

        public override void Send(int length)
        {
            _passkeyClient.Send(length);
            _keyed?.SendToAll(length);
        }

        /// <summary>For when somebody may be trying to connect.</summary>
        public void Invite() => _advertiser?.Invite();

        /// <summary>What must not wait. Tells whether there was any.</summary>
        public bool StepUrgent() => (_keyed != null && _keyed.HasUrgent && _keyed.StepUrgent()) || _heartbeat.Step();

        /// <inheritdoc cref="KeyedLink.NextToStream"/>
        public Session NextToStream() => _keyed != null && _keyed.IsStreaming ? _keyed.NextToStream() : null;

        /// <summary>Serves a client, or looks after the connections. Tells whether it did.</summary>
        public bool StepRequests()
        {
            if (_second != _time.Seconds)
            {
                _second = _time.Seconds;
                _keyed?.Wake();
                if (!_eviction.Step(_advertiser == null ? 1 : _advertiser.Expected) && _advertiser != null)
                {
                    _advertiser.Step();
                }

                // Even with nothing to do, looking has taken too much of the frame to share it with the detector.
                return true;
            }

            return (_inbox.IsAuthenticated && _passkeyClient.Step()) || (_keyed != null && _keyed.StepRequests());
        }
    }
}
