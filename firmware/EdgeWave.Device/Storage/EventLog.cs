using System;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Storage
{
    /// <summary>Numbered events in a ring of files, which survives a power loss at any byte.</summary>
    /// <remarks>
    /// An event's number fixes its file and its place there. A record that was cut is padded and its number skipped.
    /// Numbers have 31 bits: 68 years at an event a second.
    /// </remarks>
    internal sealed class EventLog
    {
        /// <summary>Fills one 4 KB flash block.</summary>
        public const int EventsPerFile = 170;

        public const int FileCount = 6;

        /// <summary>0 while the log is empty.</summary>
        public int Newest;

        /// <summary>Goes into every record, so that the last one tells at start-up whether an alarm was sounding.</summary>
        public bool IsAlarmLatched;

        private const int Version = 1;
        private const int RecordBytes = LogEvent.Bytes + SealedRecord.ChecksumBytes;
        private const int RecentCount = 8;

        private static readonly string[] Files = { "log0", "log1", "log2", "log3", "log4", "log5" };

        private readonly Flash _flash;
        private readonly Uptime _time;
        private readonly LogEvent _draft = new LogEvent();
        private readonly byte[] _record = new byte[RecordBytes];

        // The latest events are also held here: they reach the caregiver even when the flash fails.
        private readonly byte[] _recent = new byte[RecentCount * LogEvent.Bytes];
        private readonly int _newestAtStart;

        // The lap of EventsPerFile numbers that is being written, and whether its file ends where the next record belongs.
        private int _lap = -1;
        private bool _isAligned;

        public EventLog(Flash flash, Uptime time)
        {
            _flash = flash;
            _time = time;
            foreach (string file in Files)
            {
                int length = flash.Length(file);
                int lap = LapIn(file, length);
                if (lap > _lap)
                {
                    int records = (length + RecordBytes - 1) / RecordBytes;
                    _lap = lap;
                    Newest = (lap * EventsPerFile) + (records < EventsPerFile ? records : EventsPerFile);
                }
            }

            _newestAtStart = Newest;
        }

        /// <summary>The first number that has not been overwritten.</summary>
        public int Oldest
        {
            get
            {
                int oldestLap = ((Newest - 1) / EventsPerFile) - (FileCount - 1);
                return oldestLap > 0 ? (oldestLap * EventsPerFile) + 1 : 1;
            }
        }

        /// <summary>The next event, numbered and dated: fill it in, then <see cref="Commit"/> it.</summary>
        public LogEvent Begin(EventKind kind)
        {
            LogEvent draft = _draft;
            draft.Reset(kind);
            draft.Number = Newest + 1;
            draft.Time = _time.Stamp;
            draft.Flags = (_time.IsClockSet ? EventMarks.UnixTime : EventMarks.None) | (IsAlarmLatched ? EventMarks.AlarmLatched : EventMarks.None);
            return draft;
        }

        /// <summary>Writes the event at once, so that no number is ever announced before it is stored. About 1,200 instructions.</summary>
        public int Commit()
        {
            int index = Newest++;
            _draft.Write(_record);
            Array.Copy(_record, 0, _recent, Newest % RecentCount * LogEvent.Bytes, LogEvent.Bytes);
            SealedRecord.Seal(_record, Version);

            int lap = index / EventsPerFile;
            string file = Files[lap % FileCount];
            if (lap != _lap && _flash.Delete(file))
            {
                _lap = lap;
                _isAligned = index % EventsPerFile == 0;
            }

            _isAligned = lap == _lap && (_isAligned || PadTo(file, index % EventsPerFile * RecordBytes)) && _flash.Append(file, _record, RecordBytes);
            return Newest;
        }

        public int Add(EventKind kind, int detail, int seconds, int value)
        {
            LogEvent draft = Begin(kind);
            draft.Detail = detail;
            draft.Seconds = seconds;
            draft.Value = value;
            return Commit();
        }

        /// <summary>Puts an event, from <see cref="Oldest"/> to <see cref="Newest"/>, into the buffer as a report. False when it is lost.</summary>
        public bool Read(int number, byte[] message)
        {
            if (number > _newestAtStart && number > Newest - RecentCount)
            {
                Array.Copy(_recent, number % RecentCount * LogEvent.Bytes, message, 0, LogEvent.Bytes);
                return true;
            }

            string file = Files[(number - 1) / EventsPerFile % FileCount];
            int offset = (number - 1) % EventsPerFile * RecordBytes;
            if (offset + RecordBytes > _flash.Length(file) || NumberAt(file, offset) != number)
            {
                return false;
            }

            Array.Copy(_record, 0, message, 0, LogEvent.Bytes);
            message[0] = (byte)MessageType.Event;
            return true;
        }

        /// <summary>The last readable event below a number, or null. It allocates, so it is for start-up.</summary>
        public LogEvent Before(int number)
        {
            byte[] message = new byte[LogEvent.Bytes];
            for (int oldest = Oldest; --number >= oldest;)
            {
                if (Read(number, message))
                {
                    return LogEvent.Read(message);
                }
            }

            return null;
        }

        private int LapIn(string file, int length)
        {
            for (int slot = 0; slot < EventsPerFile && (slot + 1) * RecordBytes <= length; slot++)
            {
                int number = NumberAt(file, slot * RecordBytes);
                if (number > 0)
                {
                    return (number - 1) / EventsPerFile;
                }
            }

            return -1;
        }

        private int NumberAt(string file, int offset) =>
            _flash.Read(file, offset, _record, RecordBytes) && SealedRecord.IsSound(_record, Version) ? LittleEndian.Read32(_record, LogEvent.NumberAt) : 0;

        // Allocates only after a write that was cut or failed.
        private bool PadTo(string file, int offset)
        {
            int length = _flash.Length(file);
            if (length < 0 || length > offset)
            {
                _flash.IsFailing = true;
                return false;
            }

            return length == offset || _flash.Append(file, new byte[offset - length], offset - length);
        }
    }
}
