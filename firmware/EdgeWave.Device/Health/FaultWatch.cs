using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Health
{
    /// <summary>Ranks what is wrong with the device and logs it, along with the time for which nothing was.</summary>
    internal sealed class FaultWatch
    {
        /// <summary>It restarted after an error, and no caregiver has had time to see that.</summary>
        public bool HasRestarted;

        private const int SecondsToShowRestart = 60;

        // A loose electrode must not flush the alarms out of the log.
        private const int MinSecondsBetweenFaults = 30;

        // A power cut takes at most this much from the hours on record.
        private const int WatchedSecondsPerEvent = 1800;

        private readonly Sensor _sensor;
        private readonly BatteryGauge _battery;
        private readonly Flash _flash;
        private readonly RadioInbox _inbox;
        private readonly EventLog _log;
        private readonly Uptime _time;
        private int _second;
        private int _secondsRestartShown;
        private FaultCause _loggedCause;
        private int _nextFaultSecond;
        private int _watchedSeconds;
        private OptionalStages _loggedShed;

        public FaultWatch(Sensor sensor, BatteryGauge battery, Flash flash, RadioInbox inbox, EventLog log, Uptime time)
        {
            _sensor = sensor;
            _battery = battery;
            _flash = flash;
            _inbox = inbox;
            _log = log;
            _time = time;
        }

        /// <summary>What stops detection comes before what does not.</summary>
        public FaultCause Gravest() => _sensor.Fault != FaultCause.None ? _sensor.Fault
            : _battery.IsLow ? FaultCause.LowBattery
            : _flash.IsFailing ? FaultCause.Storage
            : HasRestarted ? FaultCause.Restarted
            : FaultCause.None;

        /// <summary>Looks at everything once a second, and tells whether it did now.</summary>
        public bool Step()
        {
            if (_second == _time.Seconds)
            {
                return false;
            }

            _second = _time.Seconds;
            _battery.Measure();
            if (HasRestarted && _inbox.Caregivers > 0 && ++_secondsRestartShown == SecondsToShowRestart)
            {
                HasRestarted = false;
            }

            DetectorLevel level = _sensor.Level;
            if (_sensor.Fault == FaultCause.None && level != DetectorLevel.WarmingUp)
            {
                _watchedSeconds++;
            }

            FaultCause cause = Gravest();
            if (_loggedShed != _sensor.Shed)
            {
                _loggedShed = _sensor.Shed;
                _log.Add(EventKind.Shed, (int)_loggedShed, 0, 0);
            }
            else if (cause != _loggedCause && (cause == FaultCause.None || _second >= _nextFaultSecond))
            {
                _loggedCause = cause;
                _nextFaultSecond = cause == FaultCause.None ? _nextFaultSecond : _second + MinSecondsBetweenFaults;
                LogWithTimeWatched(EventKind.Fault, (int)cause);
            }
            else if (_watchedSeconds >= WatchedSecondsPerEvent && level == DetectorLevel.Quiet)
            {
                LogWithTimeWatched(EventKind.Watched, 0);
            }

            return true;
        }

        private void LogWithTimeWatched(EventKind kind, int detail)
        {
            _log.Add(kind, detail, _watchedSeconds, 0);
            _watchedSeconds = 0;
        }
    }
}
