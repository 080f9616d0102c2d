using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Alarms
{
    /// <summary>Logs each spike-and-wave discharge when it is over, since most are too short to raise the alarm.</summary>
    internal sealed class DischargeRecorder
    {
        private readonly Finding _discharge;
        private readonly EventLog _log;
        private readonly Uptime _time;
        private int _number;
        private bool _isUnlogged;

        // Copies, in case the next discharge replaces this one before it is seen to end.
        private int _onsetSecond;
        private int _seconds;
        private int _channels;

        public DischargeRecorder(Finding discharge, EventLog log, Uptime time)
        {
            _discharge = discharge;
            _log = log;
            _time = time;
        }

        /// <summary>Tells whether it wrote to the log.</summary>
        public bool Step()
        {
            if (!_isUnlogged)
            {
                if (_number == _discharge.Number)
                {
                    return false;
                }

                _number = _discharge.Number;
                _isUnlogged = true;
            }

            if (_number == _discharge.Number)
            {
                _onsetSecond = _discharge.OnsetSecond;
                _seconds = _discharge.DurationSeconds;
                _channels = _discharge.Channels;
                if (_discharge.IsOngoing)
                {
                    return false;
                }
            }

            LogEvent entry = _log.Begin(EventKind.Discharge);
            entry.Time -= _time.Seconds - _onsetSecond;
            entry.Seconds = _seconds;
            entry.Channels = _channels;
            _log.Commit();
            _isUnlogged = false;
            return true;
        }
    }
}
