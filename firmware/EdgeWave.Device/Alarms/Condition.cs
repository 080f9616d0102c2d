using EdgeWave.Core.Decision;
using EdgeWave.Device.Health;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Alarms
{
    /// <summary>The one state that buzzer and caregiver both go by.</summary>
    internal sealed class Condition
    {
        public const int MaxMuteSeconds = 3600;

        public DeviceState State;
        public FaultCause Cause;
        public bool IsMuted;

        private readonly Sensor _sensor;
        private readonly Alarm _alarm;
        private readonly FaultWatch _faults;
        private readonly EventLog _log;
        private readonly Uptime _time;
        private int _muteUntilSecond;

        public Condition(Sensor sensor, Alarm alarm, FaultWatch faults, EventLog log, Uptime time)
        {
            _sensor = sensor;
            _alarm = alarm;
            _faults = faults;
            _log = log;
            _time = time;
        }

        public int MuteSecondsLeft => IsMuted ? _muteUntilSecond - _time.Seconds : 0;

        public void Update()
        {
            DetectorLevel level = _sensor.Level;
            Cause = _faults.Gravest();
            IsMuted = _time.Seconds < _muteUntilSecond;
            State = _alarm.IsLatched ? DeviceState.Alarm
                : Cause != FaultCause.None ? DeviceState.Fault
                : _alarm.IsOngoing || level == DetectorLevel.Warning || level == DetectorLevel.Alarm ? DeviceState.Warning
                : IsMuted ? DeviceState.Muted
                : level == DetectorLevel.Quiet ? DeviceState.Ok
                : DeviceState.WarmingUp;
        }

        /// <summary>Silences faults and warnings, never an alarm.</summary>
        public ResultCode Mute(int seconds)
        {
            if (seconds > MaxMuteSeconds)
            {
                return ResultCode.OutOfRange;
            }

            _muteUntilSecond = _time.Seconds + seconds;
            _log.Add(EventKind.Muted, 0, seconds, 0);
            return ResultCode.Ok;
        }
    }
}
