using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Link
{
    /// <summary>The one way to the radio, so that nothing is ever sent to a stranger.</summary>
    internal sealed class Outbox
    {
        /// <summary>Where each report is put together.</summary>
        public readonly byte[] Message = new byte[Gatt.MaxMessageBytes];

        private readonly IRadio _radio;
        private readonly RadioInbox _inbox;

        public Outbox(IRadio radio, RadioInbox inbox)
        {
            _radio = radio;
            _inbox = inbox;
        }

        public void Send(int length)
        {
            if (_inbox.IsAuthenticated)
            {
                _radio.Notify(Message, length);
            }
        }
    }
}
