using System;
using EdgeWave.Core.Head;

namespace EdgeWave.Device.Protocol
{
    [Flags]
    public enum EventMarks
    {
        None = 0,
        UnixTime = 1,
        AlarmLatched = 2,

        /// <summary>On a seizure's end: the signal was lost, so it may have gone on.</summary>
        EndUnseen = 4,
    }

    /// <summary>One entry of the log. It has the same layout in flash and on the air.</summary>
    public sealed class LogEvent
    {
        public int Number;
        public EventKind Kind;
        public EventMarks Flags;

        /// <summary>The 32 bits of an unsigned number of seconds.</summary>
        public int Time;

        public int Detail;
        public Regions Origin;
        public int Seconds;
        public int Channels;
        public int Value;

        internal const int Bytes = 20;
        internal const int NumberAt = 1;

        /// <summary>Null when the message is not an event.</summary>
        public static LogEvent Read(byte[] message) => message.Length < Bytes || message[0] != (int)MessageType.Event ? null : new LogEvent
        {
            Number = LittleEndian.Read32(message, NumberAt),
            Kind = (EventKind)message[5],
            Flags = (EventMarks)message[6],
            Time = LittleEndian.Read32(message, 7),
            Detail = message[11],
            Origin = (Regions)message[12],
            Seconds = LittleEndian.Read16(message, 13),
            Channels = message[15],
            Value = LittleEndian.Read32(message, 16),
        };

        internal void Reset(EventKind kind)
        {
            Kind = kind;
            Flags = EventMarks.None;
            Origin = Regions.None;
            Number = Time = Detail = Seconds = Channels = Value = 0;
        }

        internal int Write(byte[] message)
        {
            message[0] = (byte)MessageType.Event;
            LittleEndian.Write32(message, NumberAt, Number);
            message[5] = (byte)Kind;
            message[6] = (byte)Flags;
            LittleEndian.Write32(message, 7, Time);
            message[11] = (byte)Detail;
            message[12] = (byte)Origin;
            LittleEndian.Write16(message, 13, LittleEndian.Clamp16(Seconds));
            message[15] = (byte)Channels;
            LittleEndian.Write32(message, 16, Value);
            return Bytes;
        }
    }
}
