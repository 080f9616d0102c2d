using System;
using EdgeWave.Core;

namespace EdgeWave.Device.Protocol
{
    [Flags]
    public enum StatusMarks
    {
        None = 0,
        Muted = 1,
        SeizureOngoing = 2,
        ClockSet = 4,
        ModelNotLoaded = 8,
    }

    /// <summary>The heartbeat: the device's whole state in one message.</summary>
    public sealed class StatusReport
    {
        public const int NoPreictalScore = 255;

        /// <summary>In <see cref="Contact"/>: the channel is analysed, but one of its electrodes keeps misbehaving. No <see cref="FaultCause"/> has this number.</summary>
        public const int PoorContact = 13;

        public int Boot;
        public int Sequence;
        public DeviceState State;
        public FaultCause Cause;
        public StatusMarks Flags;
        public int BatteryPercent;
        public OptionalStages Shed;
        public int PreictalPercent;
        public int MuteSeconds;

        /// <summary>A <see cref="Core.Quality.ChannelQuality"/> or <see cref="PoorContact"/>, in four bits per channel.</summary>
        public int Contact;

        public int NewestEvent;

        private const int Bytes = 20;

        /// <summary>Null when the message is not a status.</summary>
        public static StatusReport Read(byte[] message) => message.Length < Bytes || message[0] != (int)MessageType.Status ? null : new StatusReport
        {
            Boot = message[1],
            Sequence = LittleEndian.Read16(message, 2),
            State = (DeviceState)message[4],
            Cause = (FaultCause)message[5],
            Flags = (StatusMarks)message[6],
            BatteryPercent = message[7],
            Shed = (OptionalStages)message[8],
            PreictalPercent = message[9],
            MuteSeconds = LittleEndian.Read16(message, 10),
            Contact = LittleEndian.Read32(message, 12),
            NewestEvent = LittleEndian.Read32(message, 16),
        };

        /// <summary>Whether the device sent this one later, given that both counters wrap.</summary>
        public bool IsFresherThan(StatusReport other) =>
            Boot == other.Boot ? (short)(Sequence - other.Sequence) > 0 : (sbyte)(Boot - other.Boot) > 0;

        internal int Write(byte[] message)
        {
            message[0] = (byte)MessageType.Status;
            message[1] = (byte)Boot;
            LittleEndian.Write16(message, 2, Sequence);
            message[4] = (byte)State;
            message[5] = (byte)Cause;
            message[6] = (byte)Flags;
            message[7] = (byte)BatteryPercent;
            message[8] = (byte)Shed;
            message[9] = (byte)PreictalPercent;
            LittleEndian.Write16(message, 10, MuteSeconds);
            LittleEndian.Write32(message, 12, Contact);
            LittleEndian.Write32(message, 16, NewestEvent);
            return Bytes;
        }
    }
}
