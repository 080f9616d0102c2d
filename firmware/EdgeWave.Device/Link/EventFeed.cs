using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Link
{
    /// <summary>Sends the events that the client does not hold, and sends them again until it says that it does.</summary>
    internal sealed class EventFeed
    {
        private const int Window = 8;
        private const int ResendMilliseconds = 2000;
        private const int NotSynced = -1;

        private readonly EventLog _log;
        private readonly Outbox _outbox;
        private readonly Uptime _time;
        private readonly LogEvent _gap = new LogEvent();
        private int _confirmed = NotSynced;
        private int _sent;
        private long _resendAtMilliseconds;

        public EventFeed(EventLog log, Outbox outbox, Uptime time)
        {
            _log = log;
            _outbox = outbox;
            _time = time;
        }

        public void Reset() => _confirmed = NotSynced;

        public ResultCode Sync(int held)
        {
            if (held < 0 || held > _log.Newest)
            {
                return ResultCode.OutOfRange;
            }

            // Progress leaves what is on its way alone. No progress means that the next event was lost.
            if (_confirmed == NotSynced || held <= _confirmed || held > _sent)
            {
                _sent = held;
            }

            _confirmed = held;
            return ResultCode.Ok;
        }

        /// <summary>Sends one event, if any is due.</summary>
        public bool Step()
        {
            if (_confirmed == NotSynced || _confirmed == _log.Newest)
            {
                return false;
            }

            if (_sent == _log.Newest || _sent - _confirmed >= Window)
            {
                if (_time.Milliseconds < _resendAtMilliseconds)
                {
                    return false;
                }

                _sent = _confirmed;
            }

            int number = ++_sent;
            int oldest = _log.Oldest;
            if (number < oldest || !_log.Read(number, _outbox.Message))
            {
                _gap.Number = number;
                _gap.Value = _sent = number < oldest ? oldest - 1 : number;
                _gap.Write(_outbox.Message);
            }

            _outbox.Send(LogEvent.Bytes);
            _resendAtMilliseconds = _time.Milliseconds + ResendMilliseconds;
            return true;
        }
    }
}
