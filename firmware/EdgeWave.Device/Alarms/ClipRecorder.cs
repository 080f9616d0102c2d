using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Alarms
{
    /// <summary>Keeps <see cref="RecentSignal"/> filled. When an alarm rises it writes that, and what follows, to flash.</summary>
    /// <remarks>Each append stops the loop, so they are large and few.</remarks>
    internal sealed class ClipRecorder
    {
        /// <summary>The alarm whose clip is being written; 0 for none.</summary>
        public int Recording;

        private const int SecondsBeforeOnset = 10;
        private const int SecondsAfterAlarm = 10;

        // The detector follows a seizure best when its windows are not all cut by a write.
        private const int SecondsBetweenWrites = 2;

        private readonly Sensor _sensor;
        private readonly RecentSignal _signal;
        private readonly Alarm _alarm;
        private readonly ClipStore _store;
        private readonly EventLog _log;
        private int _lastAlarm;
        private int _run;
        private int _firstBlock;
        private int _nextBlock;
        private int _lastBlock;
        private int _writtenInSecond;

        public ClipRecorder(Sensor sensor, RecentSignal signal, Alarm alarm, ClipStore store, EventLog log)
        {
            _sensor = sensor;
            _signal = signal;
            _alarm = alarm;
            _store = store;
            _log = log;
        }

        private bool HasBlocksLeft => _nextBlock <= _lastBlock && _run == _signal.Run;

        /// <summary>Takes in one second of one channel, or does one write. Tells whether there was anything to do.</summary>
        public bool Step()
        {
            if (Recording == 0)
            {
                return _signal.Step() || (_lastAlarm != _alarm.LastRaised && BeginClip());
            }

            bool isAboutToBeOverwritten = HasBlocksLeft && _nextBlock <= _signal.Block && _nextBlock >= _signal.OldestBlock
                && _nextBlock <= RecentSignal.BlockOf(_sensor.SignalSecond) - RecentSignal.Blocks;
            return isAboutToBeOverwritten ? SaveBlock() : _signal.Step() || ContinueClip();
        }

        private bool BeginClip()
        {
            int second = _signal.Second, wanted = RecentSignal.BlockOf(second + 1 - _sensor.Seizure.DurationSeconds - SecondsBeforeOnset), oldest = _signal.OldestBlock;
            _lastAlarm = _alarm.LastRaised;
            _run = _signal.Run;
            _firstBlock = _nextBlock = wanted > oldest ? wanted : oldest;
            _lastBlock = RecentSignal.BlockOf(second + SecondsAfterAlarm);
            _writtenInSecond = second + 1 - SecondsBetweenWrites;
            Recording = _store.Begin(_lastAlarm, _sensor.Settings.Montage, second - (_firstBlock * RecentSignal.BlockSeconds)) ? _lastAlarm : 0;
            return true;
        }

        private bool ContinueClip()
        {
            if (_signal.Second >= _writtenInSecond && _signal.Second < _writtenInSecond + SecondsBetweenWrites)
            {
                return false;
            }

            bool isBlockReady = _nextBlock < _signal.Block;
            if (HasBlocksLeft && _nextBlock >= _signal.OldestBlock && (isBlockReady || _lastAlarm == _alarm.LastRaised))
            {
                return isBlockReady && SaveBlock();
            }

            // It is complete, or a long gap or a new detector has overtaken it, or the next alarm needs its own.
            _log.Add(EventKind.Clip, 0, (_nextBlock - _firstBlock) * RecentSignal.BlockSeconds, Recording);
            Recording = 0;
            return true;
        }

        private bool SaveBlock()
        {
            _writtenInSecond = _sensor.SignalSecond;
            if (_store.Append(_signal.BytesOf(_nextBlock), RecentSignal.BlockSeconds * _signal.ChannelCount * RecentSignal.ChannelBytes))
            {
                _nextBlock++;
            }
            else
            {
                _lastBlock = -1;
            }

            return true;
        }
    }
}
