using System;
using EdgeWave.Core;
using EdgeWave.Device.Alarms;
using EdgeWave.Device.Health;
using EdgeWave.Device.Link;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device
{
    /// <summary>Everything after the detector: alarm, buzzer, button, log and radio, one small chore a tick.</summary>
    internal sealed class Attendant
    {
        public readonly Hardware Hardware;
        public readonly Uptime Time;
        public readonly Sensor Sensor;
        public readonly RadioInbox Inbox = new RadioInbox();
        public readonly Flash Flash;
        public readonly EventLog Log;
        public readonly SettingsStore Settings;
        public readonly ModelStore Models;
        public readonly ClipStore Clips;
        public readonly DetectorSetup Setup;
        public readonly BatteryGauge Battery;
        public readonly Alarm Alarm;
        public readonly Condition Condition;
        public readonly RecentSignal Signal;
        public readonly ClipRecorder ClipRecorder;

        // The EEG goes only when nothing else is due. A report of it fills a tick, and so many delay the next look at the alarm by 60 ms.
        private const int StreamTicksInRow = 3;

        private readonly FaultWatch _faults;
        private readonly Sounder _sounder;
        private readonly WearerButton _button;
        private readonly FindingRecorder _discharges;
        private readonly FindingRecorder _possibles;
        private CaregiverLink _link;
        private Session _streaming;
        private int _streamTicks;
        private bool _isLinksTurn;
        private bool _hadNews;

        /// <summary>Reads the flash, and writes nothing yet.</summary>
        public Attendant(Hardware hardware, Uptime time, Sensor sensor)
        {
            Hardware = hardware;
            Time = time;
            Sensor = sensor;
            Flash = new Flash(hardware.Storage);
            Log = new EventLog(Flash, time);
            Settings = new SettingsStore(Flash);
            Models = new ModelStore(Flash, Settings);
            Clips = new ClipStore(Flash, Log.Newest);
            Setup = new DetectorSetup(sensor, Settings, Models, Log);
            Battery = new BatteryGauge(hardware.Battery, Settings.BatteryScale);
            Alarm = new Alarm(sensor, Log, time);
            _faults = new FaultWatch(sensor, Battery, Flash, Inbox, Log, time);
            Condition = new Condition(sensor, Alarm, _faults, Log, time);
            _sounder = new Sounder(hardware.Buzzer, Condition, Alarm, time);
            _button = new WearerButton(hardware.Button, Alarm, _faults, _sounder, Log, time);
            _discharges = new FindingRecorder(sensor.Discharge, EventKind.Discharge, Log, time);
            _possibles = new FindingRecorder(sensor.Possible, EventKind.Possible, Log, time);
            Signal = new RecentSignal(sensor, time);
            ClipRecorder = new ClipRecorder(sensor, Signal, Alarm, Clips, Log);
        }

        /// <param name="settings">Used in place of the stored ones, unless null.</param>
        public void Start(DetectorSettings settings)
        {
            LogEvent last = Log.Before(Log.Newest + 1);
            Alarm.Restore(last);
            _faults.HasRestarted = ErrorRecord.Is(last);
            Settings.CountStart(Log.Newest == 0, Hardware.System.Random());
            Log.Add(EventKind.Started, _faults.HasRestarted ? 1 : 0, 0, Sensor.InstructionsPerSecond);
            _link = new CaregiverLink(this);
            Setup.Start(settings ?? Settings.Load(Hardware.Wiring), !ErrorRecord.IsEarly(last));
            Time.Update();
            Condition.Update();
            _sounder.Chirp();
        }

        /// <summary>Does the most urgent chore, and tells whether there was one. None takes much over 1,500 instructions.</summary>
        public bool Tick()
        {
            Time.Update();
            if (_streaming != null)
            {
                _streaming = _streaming.SendSignal() && --_streamTicks > 0 ? _streaming : null;
                _sounder.Step();
                return true;
            }

            bool hasNews = Sensor.Refresh();
            bool worked = Alarm.Step();
            if (hasNews || worked)
            {
                Condition.Update();
            }

            // Taking in the detector's news is a chore of its own, unless there is news at every tick.
            worked |= hasNews && !_hadNews;
            _hadNews = hasNews;
            if (!worked)
            {
                worked = StepButton() || _faults.Step() || _link.StepUrgent() || _discharges.Step() || _possibles.Step()
                    || (Setup.IsCommitting && Setup.StepCommit()) || StepBulkWork();
                if (worked)
                {
                    Condition.Update();
                }
                else
                {
                    _streaming = _link.NextToStream();
                    _streamTicks = StreamTicksInRow;
                    worked = _streaming != null;
                }
            }

            _sounder.Step();
            return worked;
        }

        public void RecordError(Exception error) => ErrorRecord.Write(Log, error, Time.Seconds);

        private bool StepButton()
        {
            if (!_button.Step())
            {
                return false;
            }

            _link.Invite();
            return true;
        }

        // By turns, so that saving a clip delays no acknowledgement and a download spoils no clip.
        private bool StepBulkWork()
        {
            _isLinksTurn = !_isLinksTurn;
            return _isLinksTurn ? _link.StepRequests() || ClipRecorder.Step() : ClipRecorder.Step() || _link.StepRequests();
        }
    }
}
