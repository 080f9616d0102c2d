using EdgeWave.Core.Decision;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Sensing;

namespace EdgeWave.Device.Link
{
    /// <summary>The one Bluetooth connection: who may hold it, and what goes over it first.</summary>
    internal sealed class CaregiverLink
    {
        /// <summary>Time to type the passkey. After it a stranger makes room for the caregiver.</summary>
        public const int SecondsToAuthenticate = 45;

        private readonly IRadio _radio;
        private readonly RadioInbox _inbox;
        private readonly Uptime _time;
        private readonly Sensor _sensor;
        private readonly Heartbeat _heartbeat;
        private readonly EventFeed _events;
        private readonly ClipFeed _clips;
        private readonly CommandDesk _commands;
        private int _connection;
        private int _dropAtSecond;

        public CaregiverLink(Attendant device)
        {
            _radio = device.Hardware.Radio;
            _inbox = device.Inbox;
            _time = device.Time;
            _sensor = device.Sensor;
            var outbox = new Outbox(_radio, _inbox);
            _heartbeat = new Heartbeat(device, outbox);
            _events = new EventFeed(device.Log, outbox, _time);
            _clips = new ClipFeed(device.Clips, device.Flash, outbox);
            _commands = new CommandDesk(device, outbox, _events, _clips);
            _radio.Start(_inbox);
        }

        /// <summary>What must not wait. Tells whether there was any.</summary>
        public bool StepUrgent() => _heartbeat.Step();

        /// <summary>Serves a command or sends something that was asked for. Tells whether it did.</summary>
        public bool StepRequests()
        {
            RadioInbox inbox = _inbox;
            if (_connection != inbox.Connection)
            {
                _connection = inbox.Connection;
                _dropAtSecond = _time.Seconds + SecondsToAuthenticate;
                _commands.Reset();
                _events.Reset();
                _clips.Reset();
            }

            if (inbox.IsAuthenticated)
            {
                return (inbox.Waiting > 0 && _commands.Step()) || _events.Step() || _clips.Step();
            }

            // Dropping a client stops the loop for half a second, which must not cost a seizure's first signs.
            if (!inbox.IsConnected || _time.Seconds < _dropAtSecond || _sensor.Level == DetectorLevel.Warning)
            {
                return false;
            }

            _dropAtSecond = _time.Seconds + SecondsToAuthenticate;
            _radio.Disconnect();
            return true;
        }
    }
}
