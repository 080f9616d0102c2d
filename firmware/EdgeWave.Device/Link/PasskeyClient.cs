using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Link
{
    /// <summary>The one client of protocol version 1, whose link Bluetooth's own pairing protects.</summary>
    internal sealed class PasskeyClient : Outbox
    {
        private readonly IRadio _radio;
        private readonly RadioInbox _inbox;
        private readonly CommandDesk _desk;
        private int _connection;

        public PasskeyClient(Attendant device, Outbox everyone)
            : base(everyone.Message)
        {
            _radio = device.Hardware.Radio;
            _inbox = device.Inbox;
            _desk = new CommandDesk(device, this, everyone, null);
        }

        public override void Send(int length)
        {
            if (_inbox.IsAuthenticated)
            {
                _radio.Notify(Message, length);
            }
        }

        /// <summary>Serves a command or sends something that was asked for. Tells whether it did.</summary>
        public bool Step()
        {
            RadioInbox inbox = _inbox;
            if (_connection != inbox.Connection)
            {
                _connection = inbox.Connection;
                _desk.Reset();
            }

            return (inbox.Writes.Count > 0 && _desk.Serve(inbox.Take(_desk.Command.Bytes))) || _desk.StepFeeds();
        }
    }
}
