using EdgeWave.Device.Alarms;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;

namespace EdgeWave.Device.Link
{
    /// <summary>Sends the status, and the alert if there is one, each second and whenever state or cause changes.</summary>
    internal sealed class Heartbeat
    {
        /// <summary>Null on a board whose ports know only the passkey.</summary>
        public KeyedLink Keyed;

        private readonly Attendant _device;
        private readonly Outbox _outbox;
        private readonly StatusReport _status = new StatusReport();
        private int _second = -1;
        private int _alertNumber;
        private int _leadOffInputs;
        private int _batteryPercent = -1;

        public Heartbeat(Attendant device, Outbox outbox)
        {
            _device = device;
            _outbox = outbox;
            _status.Boot = device.Settings.Boot;
        }

        /// <summary>Has the next step send, for a caregiver who has just come.</summary>
        public void Repeat() => _second = -1;

        /// <summary>Tells whether it sent anything.</summary>
        public bool Step()
        {
            Attendant device = _device;
            Alarm alarm = device.Alarm;
            Condition condition = device.Condition;
            if (_second == device.Time.Seconds && _status.State == condition.State && _status.Cause == condition.Cause && _alertNumber == alarm.Number)
            {
                return false;
            }

            _second = device.Time.Seconds;
            _alertNumber = alarm.Number;

            // The alert goes first, so that a client has the details when it is told to sound.
            if (alarm.IsActive)
            {
                _outbox.Send(alarm.Describe().Write(_outbox.Message));
            }

            _outbox.Send(Describe().Write(_outbox.Message));

            // Each second while an electrode is off, since a report may be lost, and once more when all are back.
            if ((_leadOffInputs | device.Sensor.LeadOffInputs) != 0)
            {
                _leadOffInputs = device.Sensor.LeadOffInputs;
                Keyed?.SendToAll(Replies.Inputs(_outbox.Message, device.Sensor.Settings.Wiring, _leadOffInputs));
            }

            if (_batteryPercent != _status.BatteryPercent)
            {
                _batteryPercent = _status.BatteryPercent;
                device.Hardware.Radio.SetBatteryPercent(_batteryPercent);
            }

            return true;
        }

        private StatusReport Describe()
        {
            Attendant device = _device;
            Sensor sensor = device.Sensor;
            Condition condition = device.Condition;
            StatusReport status = _status;
            status.Sequence = (status.Sequence + 1) & LittleEndian.Max16;
            status.State = condition.State;
            status.Cause = condition.Cause;
            status.Flags = (condition.IsMuted ? StatusMarks.Muted : StatusMarks.None)
                | (device.Alarm.IsOngoing ? StatusMarks.SeizureOngoing : StatusMarks.None)
                | (device.Time.IsClockSet ? StatusMarks.ClockSet : StatusMarks.None)
                | (device.Setup.IsModelMissing ? StatusMarks.ModelNotLoaded : StatusMarks.None);
            status.BatteryPercent = device.Battery.Percent;
            status.Shed = sensor.Shed;
            status.PreictalPercent = sensor.PreictalPercent < 0 ? StatusReport.NoPreictalScore : sensor.PreictalPercent;
            status.MuteSeconds = condition.MuteSecondsLeft;
            status.Contact = sensor.Contact;
            status.NewestEvent = device.Log.Newest;
            return status;
        }
    }
}
