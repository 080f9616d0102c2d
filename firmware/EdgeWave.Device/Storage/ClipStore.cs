using System;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Storage
{
    /// <summary>The files of the latest EEG clips; docs/protocol.md gives their layout. A cut file is a shorter clip.</summary>
    internal sealed class ClipStore
    {
        /// <summary>A sample drops this many bits: steps of 0.7 µV, and the filtered signal's whole range in 16 bits.</summary>
        public const int SampleShift = 5;

        public const int HeaderBytes = 28;

        private const int Version = 1;
        private const int AlarmAt = 4;
        private const int PicovoltsPerUnit = (int)((1000000000L << SampleShift) / Sampling.CountsPerMillivolt);

        private static readonly string[] Files = { "clip0", "clip1", "clip2", "clip3" };

        private readonly Flash _flash;
        private readonly byte[] _header = new byte[HeaderBytes];

        // The alarm whose clip each file holds; 0 for none.
        private readonly int[] _alarms = new int[Files.Length];
        private int _writing;

        public ClipStore(Flash flash, int newestEvent)
        {
            _flash = flash;
            for (int slot = 0; slot < Files.Length; slot++)
            {
                if (flash.Length(Files[slot]) >= HeaderBytes && flash.Read(Files[slot], 0, _header, HeaderBytes) && _header[0] == Version)
                {
                    int alarm = LittleEndian.Read32(_header, AlarmAt);
                    _alarms[slot] = alarm <= newestEvent ? alarm : 0;
                }
            }
        }

        /// <summary>The file with an alarm's clip, or null.</summary>
        public string FileOf(int alarm)
        {
            for (int slot = 0; slot < Files.Length; slot++)
            {
                if (alarm > 0 && _alarms[slot] == alarm)
                {
                    return Files[slot];
                }
            }

            return null;
        }

        /// <summary>Starts a clip in place of the oldest.</summary>
        public bool Begin(int alarm, Montage montage, int secondsBefore)
        {
            for (int slot = 0; slot < Files.Length; slot++)
            {
                if (_alarms[slot] < _alarms[_writing])
                {
                    _writing = slot;
                }
            }

            Array.Clear(_header, 0, HeaderBytes);
            _header[0] = Version;
            _header[1] = (byte)WearerSettings.ChannelsOf(montage);
            _header[2] = Sampling.SlowSamplesPerSecond;
            _header[3] = (byte)secondsBefore;
            LittleEndian.Write32(_header, AlarmAt, alarm);
            LittleEndian.Write32(_header, 8, PicovoltsPerUnit);
            WearerSettings.WriteElectrodes(_header, 12, montage);

            bool begun = _flash.Delete(Files[_writing]) && Append(_header, HeaderBytes);
            _alarms[_writing] = begun ? alarm : 0;
            return begun;
        }

        public bool Append(byte[] bytes, int count) => _flash.Append(Files[_writing], bytes, count);
    }
}
