using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Alarms
{
    /// <summary>The seizure alarm. It latches until acknowledged, also across a power loss, and sounds again at five minutes.</summary>
    internal sealed class Alarm
    {
        public const int EscalationSeconds = 300;

        public bool IsLatched;
        public bool IsOngoing;

        /// <summary>It has the urgent tone: this seizure passed five minutes, or an unanswered one before it did.</summary>
        public bool IsEscalated;

        /// <summary>The event that last made it sound; 0 before the first.</summary>
        public int Number;

        /// <summary>The event of the last real alarm since the start, whose EEG is worth keeping.</summary>
        public int LastRaised;

        private readonly Sensor _sensor;
        private readonly Finding _seizure;
        private readonly EventLog _log;
        private readonly Uptime _time;
        private readonly AlertReport _alert = new AlertReport();
        private AlertMarks _source;
        private int _seizureNumber;
        private int _onsetSecond;
        private int _channels;

        // The signal or the power was lost while the seizure went on, so nobody knows that it has ended.
        private bool _isEndUnseen;

        public Alarm(Sensor sensor, EventLog log, Uptime time)
        {
            _sensor = sensor;
            _seizure = sensor.Seizure;
            _log = log;
            _time = time;
        }

        /// <summary>Sounding, or acknowledged while the seizure goes on.</summary>
        public bool IsActive => IsLatched || IsOngoing;

        // Escalation is an event of its own, which becomes the one to acknowledge.
        private bool HasPassedFiveMinutes => Number != _alert.Alarm;

        /// <summary>Takes up an alarm that was sounding when the log's last event was written.</summary>
        public void Restore(LogEvent last)
        {
            if (last == null || (last.Flags & EventMarks.AlarmLatched) == 0)
            {
                return;
            }

            LogEvent sounded = last;
            bool hasEnded = false;
            bool hasSignalReturned = false;
            while (sounded != null && sounded.Kind != EventKind.Alarm && sounded.Kind != EventKind.Escalated)
            {
                // An end that a fault hid counts only if the signal came back, calm, before the next start.
                hasEnded |= sounded.Kind == EventKind.SeizureEnded && (hasSignalReturned || (sounded.Flags & EventMarks.EndUnseen) == 0);
                hasSignalReturned = sounded.Kind != EventKind.Started && (hasSignalReturned || TellsOfGoodSignal(sounded));
                sounded = _log.Before(sounded.Number);
            }

            // Should that event have been overwritten, the alarm still sounds, with no details.
            bool isEndUnseen = sounded != null && !hasEnded;
            sounded ??= new LogEvent { Number = last.Number };
            Begin(AlertMarks.Restarted, -sounded.Seconds);
            Number = sounded.Number;
            IsEscalated = HasEscalatedUnanswered(sounded);
            _isEndUnseen = isEndUnseen;
            _channels = sounded.Channels;
            _alert.Alarm = sounded.Kind == EventKind.Escalated ? sounded.Value : Number;
            _alert.Kind = (SeizureKind)sounded.Detail;
            _alert.Origin = sounded.Origin;
        }

        /// <summary>Follows the seizure, and tells whether that took a write to the log.</summary>
        public bool Step()
        {
            if (IsOngoing)
            {
                bool isSame = _seizureNumber == _seizure.Number;
                if (isSame)
                {
                    CopyDetails();
                }

                if (!isSame || !_seizure.IsOngoing)
                {
                    IsOngoing = false;
                    _isEndUnseen = _sensor.Fault != FaultCause.None;
                    Record(EventKind.SeizureEnded, _alert.DurationSeconds, _alert.Alarm);
                    return true;
                }
            }
            else if (_seizureNumber != _seizure.Number)
            {
                Raise();
                return true;
            }
            else if (_isEndUnseen)
            {
                // A restarted detector may have taken the seizure for its baseline, so its calm proves nothing.
                _isEndUnseen = IsLatched && (_source == AlertMarks.Restarted || _sensor.Fault != FaultCause.None);
            }
            else
            {
                return false;
            }

            return !HasPassedFiveMinutes && (IsOngoing || _isEndUnseen) && _time.Seconds - _onsetSecond >= EscalationSeconds && Escalate();
        }

        public ResultCode Acknowledge(int number, bool byButton)
        {
            if (!IsLatched)
            {
                return ResultCode.Ok;
            }

            if (number != Number)
            {
                return ResultCode.NotFound;
            }

            IsLatched = _log.IsAlarmLatched = false;
            _log.Add(EventKind.Acknowledged, byButton ? 1 : 0, 0, _alert.Alarm);
            return ResultCode.Ok;
        }

        public ResultCode Test()
        {
            if (IsActive)
            {
                return ResultCode.Busy;
            }

            Begin(AlertMarks.Test, _time.Seconds);
            Number = _alert.Alarm = _log.Add(EventKind.Test, 0, 0, 0);
            return ResultCode.Ok;
        }

        public AlertReport Describe()
        {
            _alert.Number = Number;
            _alert.SinceOnsetSeconds = _time.Seconds - _onsetSecond;
            _alert.Flags = _source | (IsOngoing ? AlertMarks.Ongoing : AlertMarks.None) | (IsEscalated ? AlertMarks.Escalated : AlertMarks.None)
                | (IsLatched ? AlertMarks.None : AlertMarks.Acknowledged);
            return _alert;
        }

        private static bool TellsOfGoodSignal(LogEvent entry) => entry.Kind == EventKind.Fault
            && (FaultCause)entry.Detail is FaultCause.None or FaultCause.LowBattery or FaultCause.Storage or FaultCause.Restarted;

        private bool HasEscalatedUnanswered(LogEvent entry)
        {
            for (; entry != null && (entry.Flags & EventMarks.AlarmLatched) != 0; entry = _log.Before(entry.Number))
            {
                if (entry.Kind == EventKind.Escalated)
                {
                    return true;
                }
            }

            return false;
        }

        private void Raise()
        {
            // A second seizure must not tone down an escalated alarm that nobody has answered.
            bool staysEscalated = IsLatched && IsEscalated;
            _seizureNumber = _seizure.Number;
            Begin(AlertMarks.None, _seizure.OnsetSecond);
            IsOngoing = true;
            IsEscalated = staysEscalated;
            CopyDetails();
            Number = LastRaised = _alert.Alarm = Record(EventKind.Alarm, _time.Seconds - _onsetSecond, 0);
        }

        private bool Escalate()
        {
            IsEscalated = IsLatched = _log.IsAlarmLatched = true;
            Number = Record(EventKind.Escalated, _time.Seconds - _onsetSecond, _alert.Alarm);
            return true;
        }

        private void Begin(AlertMarks source, int onsetSecond)
        {
            _source = source;
            _onsetSecond = onsetSecond;
            IsLatched = true;
            IsEscalated = _isEndUnseen = false;
            _log.IsAlarmLatched = source != AlertMarks.Test;
            _alert.Kind = SeizureKind.Unknown;
            _alert.Origin = Regions.None;
            _alert.DurationSeconds = 0;
        }

        private void CopyDetails()
        {
            _alert.Kind = _seizure.Kind;
            _alert.Origin = _seizure.Origin;
            _alert.DurationSeconds = _seizure.DurationSeconds;
            _channels = _seizure.Channels;
        }

        private int Record(EventKind kind, int seconds, int alarm)
        {
            LogEvent entry = _log.Begin(kind);
            entry.Flags |= kind == EventKind.SeizureEnded && _isEndUnseen ? EventMarks.EndUnseen : EventMarks.None;
            entry.Detail = (int)_alert.Kind;
            entry.Origin = _alert.Origin;
            entry.Channels = _channels;
            entry.Seconds = seconds;
            entry.Value = alarm;
            return _log.Commit();
        }
    }
}
