using System;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;

namespace EdgeWave.Device.Protocol
{
    [Flags]
    public enum AlertMarks
    {
        None = 0,
        Ongoing = 1,
        Escalated = 2,
        Acknowledged = 4,
        Test = 8,
        Restarted = 16,
    }

    /// <summary>An alarm's details, repeated until it is acknowledged and the seizure is over.</summary>
    public sealed class AlertReport
    {
        /// <summary>What to acknowledge: the event that made it sound.</summary>
        public int Number;

        /// <summary>The event that first raised it.</summary>
        public int Alarm;

        public AlertMarks Flags;
        public SeizureKind Kind;
        public Regions Origin;
        public int SinceOnsetSeconds;
        public int DurationSeconds;

        private const int Bytes = 16;

        /// <summary>Null when the message is not an alert.</summary>
        public static AlertReport Read(byte[] message) => message.Length < Bytes || message[0] != (int)MessageType.Alert ? null : new AlertReport
        {
            Number = LittleEndian.Read32(message, 1),
            Alarm = LittleEndian.Read32(message, 5),
            Flags = (AlertMarks)message[9],
            Kind = (SeizureKind)message[10],
            Origin = (Regions)message[11],
            SinceOnsetSeconds = LittleEndian.Read16(message, 12),
            DurationSeconds = LittleEndian.Read16(message, 14),
        };

        internal int Write(byte[] message)
        {
            message[0] = (byte)MessageType.Alert;
            LittleEndian.Write32(message, 1, Number);
            LittleEndian.Write32(message, 5, Alarm);
            message[9] = (byte)Flags;
            message[10] = (byte)Kind;
            message[11] = (byte)Origin;
            LittleEndian.Write16(message, 12, LittleEndian.Clamp16(SinceOnsetSeconds));
            LittleEndian.Write16(message, 14, LittleEndian.Clamp16(DurationSeconds));
            return Bytes;
        }
    }
}
