using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Alarms
{
    /// <summary>Plays the buzzer's pattern for the state. It needs no phone.</summary>
    internal sealed class Sounder
    {
        // A pattern is 32 slots of 128 ms, lowest bit first.
        private const int SlotShift = 7;
        private const int SlotsPerPattern = 32;

        // Ten pulses grouped 3+2, 3+2, as medical alarms of high priority are; then long tones with hardly a pause.
        private const int AlarmPattern = 0b101_00_10101_0000_101_00_10101;
        private const int EscalatedPattern = 0x7F7F7F7F;
        private const int FaultPattern = 0b11_0011_0011;
        private const int LowBatteryPattern = 0b11;

        // A fault sounds for one pattern in eight, the first after 16 s, so that a passing one wakes nobody.
        private const int FaultCycleMask = 7;
        private const int FaultSoundingRound = 4;

        private const int ChirpMilliseconds = 100;

        private readonly IBuzzer _buzzer;
        private readonly Condition _condition;
        private readonly Alarm _alarm;
        private readonly Uptime _time;
        private DeviceState _state;
        private long _sinceMilliseconds;
        private long _chirpUntilMilliseconds;
        private bool _isOn;

        public Sounder(IBuzzer buzzer, Condition condition, Alarm alarm, Uptime time)
        {
            _buzzer = buzzer;
            _condition = condition;
            _alarm = alarm;
            _time = time;
        }

        /// <summary>One short beep: the device has started, or felt the button.</summary>
        public void Chirp() => _chirpUntilMilliseconds = _time.Milliseconds + ChirpMilliseconds;

        public void Step()
        {
            if (_state != _condition.State)
            {
                _state = _condition.State;
                _sinceMilliseconds = _time.Milliseconds;
            }

            bool isOn = _time.Milliseconds < _chirpUntilMilliseconds || ((_state == DeviceState.Alarm || _state == DeviceState.Fault) && IsPulseDue());
            if (isOn != _isOn)
            {
                _isOn = isOn;
                _buzzer.Sound(isOn);
            }
        }

        private bool IsPulseDue()
        {
            long slot = (_time.Milliseconds - _sinceMilliseconds) >> SlotShift;
            int pattern = _state == DeviceState.Alarm ? (_alarm.IsEscalated ? EscalatedPattern : AlarmPattern)
                : _condition.IsMuted || ((slot / SlotsPerPattern) & FaultCycleMask) != FaultSoundingRound ? 0
                : _condition.Cause == FaultCause.LowBattery ? LowBatteryPattern
                : FaultPattern;
            return ((pattern >> (int)(slot % SlotsPerPattern)) & 1) != 0;
        }
    }
}
