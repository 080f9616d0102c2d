using EdgeWave.Device;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Tests.Device.Alarms;

/// <summary>Seizures, answers and power losses in any order, against what docs/device.md promises.</summary>
public class AlarmSequenceTests
{
    [Fact]
    public void In_100_seeded_nights_each_seizure_sounds_at_its_start_and_at_five_minutes_and_only_an_answer_quiets_it()
    {
        int escalations = Enumerable.Range(1, 100).Sum(seed => new Night(seed).Run());

        Assert.InRange(escalations, 100, int.MaxValue);
    }

    private sealed class Night
    {
        // No sum of these comes within a few seconds of five minutes, where rounding would decide.
        private static readonly int[] WaitSeconds = [5, 320];

        private readonly ScriptedBoard _board = new();
        private readonly Phone _phone;
        private readonly int _seed;
        private bool _isSeizing;
        private bool _isEndUnseen;
        private bool _isSounding;
        private bool _isUrgent;
        private bool _hasPassedFiveMinutes;
        private int _escalations;

        public Night(int seed) => (_seed, _phone) = (seed, new Phone(_board));

        /// <summary>Returns how many seizures passed five minutes.</summary>
        public int Run()
        {
            var random = new Random(_seed);
            Action[] steps = [Seize, Seize, EndSeizure, Answer, LosePower];
            _board.Run(20);
            for (int step = 0; step < 12; step++)
            {
                steps[random.Next(steps.Length)]();
                Wait(WaitSeconds[random.Next(WaitSeconds.Length)]);

                bool isSounding = _phone.Status.State == DeviceState.Alarm;
                Assert.Equal((_seed, step, _isSounding, _isUrgent), (_seed, step, isSounding, isSounding && _phone.Alert.Flags.HasFlag(AlertMarks.Escalated)));
            }

            Assert.Equal((_seed, _escalations), (_seed, _phone.Download(EventKind.Escalated).Count));
            return _escalations;
        }

        private void Seize()
        {
            _board.BeginSeizure();
            (_isSeizing, _isSounding, _isEndUnseen, _hasPassedFiveMinutes) = (true, true, false, false);
        }

        private void EndSeizure()
        {
            _board.EndSeizure();
            _isSeizing = false;
        }

        private void Answer()
        {
            if (_isSounding)
            {
                Assert.Equal(ResultCode.Ok, _phone.Acknowledge());
            }

            _isSounding = _isUrgent = _isEndUnseen = false;
        }

        private void LosePower()
        {
            _isEndUnseen |= _isSeizing && _isSounding;
            EndSeizure();
            _phone.RestartDevice(3);
        }

        private void Wait(int seconds)
        {
            _board.Run(seconds);
            if (seconds > 300 && (_isSeizing || _isEndUnseen) && !_hasPassedFiveMinutes)
            {
                _hasPassedFiveMinutes = _isSounding = _isUrgent = true;
                _escalations++;
            }
        }
    }
}
