using System;
using EdgeWave.Core;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Alarms
{
    /// <summary>Keeps the last seconds of EEG in a ring, and writes them and those that follow to flash when an alarm rises.</summary>
    /// <remarks>A step moves one second of one channel: into the ring in 16 bits, or out of it as bytes.</remarks>
    internal sealed class ClipRecorder
    {
        public const int SecondsBefore = RingSeconds - 1;
        public const int SecondsAfter = 13;

        /// <summary>The alarm whose clip is being written; 0 for none.</summary>
        public int Recording;

        // 9.6 KB. One second of it is slack, so that the oldest is saved before it is overwritten.
        private const int RingSeconds = 12;
        private const int Samples = Sampling.SlowSamplesPerSecond;
        private const int SecondSamples = WearerSettings.MaxChannels * Samples;

        private readonly Sensor _sensor;
        private readonly Alarm _alarm;
        private readonly ClipStore _store;
        private readonly EventLog _log;
        private readonly short[] _ring = new short[RingSeconds * SecondSamples];
        private readonly byte[] _bytes = new byte[2 * SecondSamples];
        private DetectorSettings _settings;
        private int _channelCount;
        private int _lastAlarm;

        // Seconds are on the signal's clock.
        private int _captureSecond;
        private int _captureChannel;
        private int _firstSecond;
        private int _saveSecond;
        private int _saveChannel;
        private int _lastSecond;

        public ClipRecorder(Sensor sensor, Alarm alarm, ClipStore store, EventLog log)
        {
            _sensor = sensor;
            _alarm = alarm;
            _store = store;
            _log = log;
        }

        /// <summary>Does one step, if there is any to do.</summary>
        public bool Step()
        {
            if (_captureSecond != _sensor.SignalSecond || _settings != _sensor.Settings)
            {
                BeginSecond();
            }

            if (_captureChannel < _channelCount)
            {
                Capture(_captureChannel++);
                return true;
            }

            return Recording != 0 ? Save() : _lastAlarm != _alarm.LastRaised && BeginClip();
        }

        private void BeginSecond()
        {
            int second = _sensor.SignalSecond;
            if (second < _captureSecond || _settings != _sensor.Settings)
            {
                // A new detector: the ring's seconds are no longer before this one.
                _settings = _sensor.Settings;
                _channelCount = WearerSettings.ChannelsOf(_settings.Montage);
                _captureSecond = 0;
                _lastSecond = -1;
            }

            // Seconds that passed with no frames stay flat.
            for (int missed = second - 1; missed > _captureSecond && missed > second - RingSeconds; missed--)
            {
                Array.Clear(_ring, missed % RingSeconds * SecondSamples, SecondSamples);
            }

            _captureSecond = second;
            _captureChannel = 0;
        }

        private void Capture(int channel)
        {
            int[] samples = _sensor.Signal[channel];
            short[] ring = _ring;
            int to = (_captureSecond % RingSeconds * SecondSamples) + (channel * Samples);
            int end = _sensor.SignalEnd;

            // Five at a time, which saves the interpreter a third.
            for (int from = end - Samples; from < end; from += 5, to += 5)
            {
                ring[to] = (short)(samples[from] >> ClipStore.SampleShift);
                ring[to + 1] = (short)(samples[from + 1] >> ClipStore.SampleShift);
                ring[to + 2] = (short)(samples[from + 2] >> ClipStore.SampleShift);
                ring[to + 3] = (short)(samples[from + 3] >> ClipStore.SampleShift);
                ring[to + 4] = (short)(samples[from + 4] >> ClipStore.SampleShift);
            }
        }

        private bool BeginClip()
        {
            _lastAlarm = _alarm.LastRaised;
            int secondsBefore = _captureSecond < SecondsBefore ? _captureSecond : SecondsBefore;
            if (_store.Begin(_lastAlarm, _sensor.Settings.Montage, secondsBefore))
            {
                Recording = _lastAlarm;
                _firstSecond = _saveSecond = _captureSecond - secondsBefore + 1;
                _lastSecond = _captureSecond + SecondsAfter;
                _saveChannel = 0;
            }

            return true;
        }

        private bool Save()
        {
            // A clip ends early if the ring has overtaken it, or the next alarm needs its own.
            if (_saveSecond > _lastSecond || _saveSecond <= _captureSecond - RingSeconds || (_lastAlarm != _alarm.LastRaised && _saveSecond > _captureSecond))
            {
                _log.Add(EventKind.Clip, 0, _saveSecond - _firstSecond, Recording);
                Recording = 0;
            }
            else if (_saveSecond > _captureSecond)
            {
                return false;
            }
            else if (_saveChannel < _channelCount)
            {
                Unpack(_saveChannel++);
            }
            else if (_store.Append(_bytes, 2 * Samples * _channelCount))
            {
                _saveChannel = 0;
                _saveSecond++;
            }
            else
            {
                _lastSecond = -1;
            }

            return true;
        }

        private void Unpack(int channel)
        {
            short[] ring = _ring;
            byte[] bytes = _bytes;
            int from = (_saveSecond % RingSeconds * SecondSamples) + (channel * Samples);
            for (int to = 2 * Samples * channel, end = to + (2 * Samples); to < end; to += 4, from += 2)
            {
                int first = ring[from], second = ring[from + 1];
                bytes[to] = (byte)first;
                bytes[to + 1] = (byte)(first >> 8);
                bytes[to + 2] = (byte)second;
                bytes[to + 3] = (byte)(second >> 8);
            }
        }
    }
}
