using EdgeWave.Device.Health;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Alarms
{
    /// <summary>A short press marks an event. A long one acknowledges an alarm, for when there is no phone.</summary>
    internal sealed class WearerButton
    {
        // Seen on two ticks at least, which a contact's bounce is not.
        private const int MinPressMilliseconds = 60;
        private const int LongPressMilliseconds = 2000;

        // Longer than this is someone lying on it, perhaps in a seizure.
        private const int MaxPressMilliseconds = 6000;

        private readonly IButton _button;
        private readonly Alarm _alarm;
        private readonly FaultWatch _faults;
        private readonly Sounder _sounder;
        private readonly EventLog _log;
        private readonly Uptime _time;
        private bool _isDown;
        private long _downAtMilliseconds;
        private int _alarmAtPress;

        public WearerButton(IButton button, Alarm alarm, FaultWatch faults, Sounder sounder, EventLog log, Uptime time)
        {
            _button = button;
            _alarm = alarm;
            _faults = faults;
            _sounder = sounder;
            _log = log;
            _time = time;
        }

        /// <summary>Acts when the button is let go, and tells whether it did.</summary>
        public bool Step()
        {
            if (_button.IsPressed() == _isDown)
            {
                return false;
            }

            _isDown = !_isDown;
            if (_isDown)
            {
                _downAtMilliseconds = _time.Milliseconds;
                _alarmAtPress = _alarm.Number;
                return false;
            }

            long heldMilliseconds = _time.Milliseconds - _downAtMilliseconds;
            if (heldMilliseconds < MinPressMilliseconds || heldMilliseconds > MaxPressMilliseconds)
            {
                return false;
            }

            if (heldMilliseconds < LongPressMilliseconds || !(_alarm.IsLatched || _faults.HasRestarted))
            {
                _log.Add(EventKind.Mark, 0, 0, 0);
            }
            else if (_alarm.IsLatched)
            {
                _alarm.Acknowledge(_alarmAtPress, true);
            }
            else
            {
                _faults.HasRestarted = false;
            }

            _sounder.Chirp();
            return true;
        }
    }
}
