using System;
using EdgeWave.Core;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Alarms
{
    /// <summary>Keeps the last seconds of EEG in a ring of blocks. When an alarm rises it writes them, and what follows, to flash.</summary>
    /// <remarks>A block is held as it is stored. Each append stops the loop, so they are large and few.</remarks>
    internal sealed class ClipRecorder
    {
        /// <summary>The alarm whose clip is being written; 0 for none.</summary>
        public int Recording;

        private const int BlockSeconds = 5;
        private const int SecondsBeforeOnset = 10;
        private const int SecondsAfterAlarm = 10;

        // Reaches back that far for an alarm that comes up to 20 s after its onset.
        private const int RingBlocks = 7;

        // The detector follows a seizure best when its windows are not all cut by a write.
        private const int SecondsBetweenWrites = 2;

        private const int ChannelBytes = 2 * Sampling.SlowSamplesPerSecond;
        private const int LowShift = ClipStore.SampleShift;
        private const int HighShift = ClipStore.SampleShift + 8;

        private readonly Sensor _sensor;
        private readonly Alarm _alarm;
        private readonly ClipStore _store;
        private readonly EventLog _log;
        private readonly byte[][] _ring = new byte[RingBlocks][];
        private int[][] _signal;
        private int _channelCount;
        private int _lastAlarm;

        // Seconds count from 1 and blocks from 0, on the signal's clock.
        private int _second;
        private int _channel;
        private int _block;
        private int _firstBlock;
        private int _nextBlock;
        private int _lastBlock;
        private int _writtenInSecond;

        public ClipRecorder(Sensor sensor, Alarm alarm, ClipStore store, EventLog log)
        {
            _sensor = sensor;
            _alarm = alarm;
            _store = store;
            _log = log;
            for (int block = 0; block < RingBlocks; block++)
            {
                _ring[block] = new byte[BlockSeconds * WearerSettings.MaxChannels * ChannelBytes];
            }
        }

        /// <summary>Starts over with the detector as it now is, and ends any clip.</summary>
        public void Reset()
        {
            _signal = _sensor.Signal;
            _channel = _channelCount = WearerSettings.ChannelsOf(_sensor.Settings.Montage);
            _block = _lastBlock = -1;
        }

        /// <summary>Takes in one second of one channel, or does one write. Tells whether there was anything to do.</summary>
        public bool Step()
        {
            if (_second != _sensor.SignalSecond)
            {
                if (Recording != 0 && _nextBlock <= _lastBlock && _nextBlock <= _block && _nextBlock <= BlockOf(_sensor.SignalSecond) - RingBlocks)
                {
                    // The new second is about to overwrite it.
                    return SaveBlock();
                }

                BeginSecond(_sensor.SignalSecond);
            }

            if (_channel < _channelCount)
            {
                Capture(_channel++);
                return true;
            }

            return Recording != 0 ? ContinueClip() : _lastAlarm != _alarm.LastRaised && BeginClip();
        }

        private static int BlockOf(int second) => (second - 1) / BlockSeconds;

        private void BeginSecond(int second)
        {
            if (second < _second || _signal != _sensor.Signal)
            {
                Reset();
            }

            // Seconds that passed with no frames stay flat.
            for (int block = BlockOf(second); block > _block && block > BlockOf(second) - RingBlocks; block--)
            {
                Array.Clear(_ring[block % RingBlocks], 0, _ring[0].Length);
            }

            _second = second;
            _block = BlockOf(second);
            _channel = second > 0 ? 0 : _channelCount;
        }

        private void Capture(int channel)
        {
            int[] samples = _sensor.Signal[channel];
            byte[] bytes = _ring[_block % RingBlocks];
            int to = (((_second - 1) % BlockSeconds * _channelCount) + channel) * ChannelBytes;

            // Five at a time, which saves the interpreter a third.
            for (int end = _sensor.SignalEnd, from = end - Sampling.SlowSamplesPerSecond; from < end; from += 5, to += 10)
            {
                int a = samples[from], b = samples[from + 1], c = samples[from + 2], d = samples[from + 3], e = samples[from + 4];
                bytes[to] = (byte)(a >> LowShift);
                bytes[to + 1] = (byte)(a >> HighShift);
                bytes[to + 2] = (byte)(b >> LowShift);
                bytes[to + 3] = (byte)(b >> HighShift);
                bytes[to + 4] = (byte)(c >> LowShift);
                bytes[to + 5] = (byte)(c >> HighShift);
                bytes[to + 6] = (byte)(d >> LowShift);
                bytes[to + 7] = (byte)(d >> HighShift);
                bytes[to + 8] = (byte)(e >> LowShift);
                bytes[to + 9] = (byte)(e >> HighShift);
            }
        }

        private bool BeginClip()
        {
            _lastAlarm = _alarm.LastRaised;
            int wanted = BlockOf(_second + 1 - _sensor.Seizure.DurationSeconds - SecondsBeforeOnset), oldest = _block < RingBlocks ? 0 : _block - RingBlocks + 1;
            _firstBlock = _nextBlock = wanted > oldest ? wanted : oldest;
            _lastBlock = BlockOf(_second + SecondsAfterAlarm);
            _writtenInSecond = _second + 1 - SecondsBetweenWrites;
            Recording = _store.Begin(_lastAlarm, _sensor.Settings.Montage, _second - (_firstBlock * BlockSeconds)) ? _lastAlarm : 0;
            return true;
        }

        private bool ContinueClip()
        {
            if (_second >= _writtenInSecond && _second < _writtenInSecond + SecondsBetweenWrites)
            {
                return false;
            }

            bool isBlockReady = _nextBlock < _block;
            if (_nextBlock <= _lastBlock && _nextBlock > _block - RingBlocks && (isBlockReady || _lastAlarm == _alarm.LastRaised))
            {
                return isBlockReady && SaveBlock();
            }

            // It is complete, or a long gap has overtaken it, or the next alarm needs its own.
            _log.Add(EventKind.Clip, 0, (_nextBlock - _firstBlock) * BlockSeconds, Recording);
            Recording = 0;
            return true;
        }

        private bool SaveBlock()
        {
            _writtenInSecond = _sensor.SignalSecond;
            if (_store.Append(_ring[_nextBlock % RingBlocks], BlockSeconds * _channelCount * ChannelBytes))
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
