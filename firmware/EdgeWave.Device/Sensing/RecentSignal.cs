using System;
using EdgeWave.Core;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Sensing
{
    /// <summary>The last half minute of the 50 Hz signal, for clips and for the stream. It is held as it is stored and sent, in a ring of blocks.</summary>
    /// <remarks>Seconds count from 1 and blocks from 0, on the signal's clock.</remarks>
    internal sealed class RecentSignal
    {
        public const int BlockSeconds = 5;

        /// <summary>Reaches back 10 s before the onset of an alarm that takes up to 20 s.</summary>
        public const int Blocks = 7;

        /// <summary>A second this far before the newest is still held, also a second from now.</summary>
        public const int SureSeconds = ((Blocks - 1) * BlockSeconds) - 2;

        public const int ChannelBytes = 2 * Sampling.SlowSamplesPerSecond;

        /// <summary>The second that is being taken in, and its block.</summary>
        public int Second;

        public int Block;

        /// <summary>The latest second that is whole.</summary>
        public int Newest;

        public int ChannelCount;

        /// <summary>Changes whenever the seconds start again from 1.</summary>
        public int Run;

        private const int KeptSeconds = Blocks * BlockSeconds;
        private const int LowShift = ClipStore.SampleShift;
        private const int HighShift = ClipStore.SampleShift + 8;

        private readonly Sensor _sensor;
        private readonly Uptime _time;
        private readonly byte[][] _ring = new byte[Blocks][];

        // Each second's report, but with the uptime for its time: the clock may be set before it is sent.
        private readonly byte[] _reports = new byte[KeptSeconds * SignalReport.Bytes];
        private int[][] _signal;
        private int _channel;

        public RecentSignal(Sensor sensor, Uptime time)
        {
            _sensor = sensor;
            _time = time;
            for (int block = 0; block < Blocks; block++)
            {
                _ring[block] = new byte[BlockSeconds * WearerSettings.MaxChannels * ChannelBytes];
            }
        }

        public int OldestBlock => Block < Blocks ? 0 : Block - Blocks + 1;

        public static int BlockOf(int second) => (second - 1) / BlockSeconds;

        public byte[] BytesOf(int block) => _ring[block % Blocks];

        /// <summary>Where a second starts in its block.</summary>
        public int OffsetOf(int second) => (second - 1) % BlockSeconds * ChannelCount * ChannelBytes;

        /// <summary>Begins a second, or takes in one channel of it. Tells whether there was anything to do.</summary>
        public bool Step()
        {
            if (Second != _sensor.SignalSecond || _signal != _sensor.Signal)
            {
                BeginSecond(_sensor.SignalSecond);
                return true;
            }

            if (_channel == ChannelCount)
            {
                return false;
            }

            Capture(_channel++);
            Newest = _channel == ChannelCount ? Second : Newest;
            return true;
        }

        /// <summary>Writes the report of a second that is still held. False if it passed with no frames.</summary>
        public bool Describe(int second, byte[] message)
        {
            Array.Copy(_reports, second % KeptSeconds * SignalReport.Bytes, message, 0, SignalReport.Bytes);
            return LittleEndian.Read32(message, SignalReport.SecondAt) == second;
        }

        private void BeginSecond(int second)
        {
            if (second < Second || _signal != _sensor.Signal)
            {
                _signal = _sensor.Signal;
                ChannelCount = WearerSettings.ChannelsOf(_sensor.Settings.Montage);
                Array.Clear(_reports, 0, _reports.Length);
                Block = -1;
                Newest = 0;
                Run++;
            }

            // Seconds that passed with no frames stay flat.
            int newBlock = BlockOf(second);
            for (int block = newBlock; block > Block && block > newBlock - Blocks; block--)
            {
                Array.Clear(_ring[block % Blocks], 0, _ring[0].Length);
            }

            // So does one that was overtaken before it was whole.
            if (Newest != Second)
            {
                Array.Clear(_reports, Second % KeptSeconds * SignalReport.Bytes, SignalReport.Bytes);
            }

            Second = second;
            Block = newBlock;
            _channel = second > 0 ? 0 : ChannelCount;
            int at = second % KeptSeconds * SignalReport.Bytes;
            LittleEndian.Write32(_reports, at + SignalReport.SecondAt, second);
            LittleEndian.Write32(_reports, at + SignalReport.TimeAt, _time.Seconds);
            LittleEndian.Write32(_reports, at + SignalReport.ContactAt, _sensor.Contact);
            for (int channel = 0; channel < ChannelCount; channel++)
            {
                int level = _sensor.MuscleLevel(channel) >> SignalReport.MuscleShift;
                LittleEndian.Write16(_reports, at + SignalReport.MuscleAt + (2 * channel), level < LittleEndian.Max16 ? level : LittleEndian.Max16);
            }
        }

        private void Capture(int channel)
        {
            int[] samples = _signal[channel];
            byte[] bytes = _ring[Block % Blocks];
            int to = OffsetOf(Second) + (channel * ChannelBytes);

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
    }
}
