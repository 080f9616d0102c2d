using EdgeWave.Core.Models;

namespace EdgeWave.Device.Protocol
{
    /// <summary>A write from the caregiver, decoded in place. One object serves for all of them.</summary>
    internal sealed class Command
    {
        public const int NoToken = -1;

        /// <summary>Where settings, a montage, a key or a model's chunk start in <see cref="Bytes"/>.</summary>
        public const int BodyAt = 3;

        public const int VerdictAt = BodyAt + 4;
        public const int CheckBytes = 2;

        public readonly byte[] Bytes = new byte[Gatt.MaxMessageBytes];

        public MessageType Type;
        public int Token;

        /// <summary>The command's one number: a version, an event, seconds, a time, a length, a wiring or millivolts.</summary>
        public int Value;

        /// <summary>Into the model or the clip.</summary>
        public int Offset;

        public int ChunkBytes;
        public int Channels;

        /// <summary>It came from a client that has the key. To any other, version 2's commands are unknown.</summary>
        public bool IsKeyed;

        /// <summary>Decodes the first bytes of <see cref="Bytes"/>. The fields other than type and token hold only after <see cref="ResultCode.Ok"/>.</summary>
        public ResultCode Decode(int length)
        {
            byte[] bytes = Bytes;
            Type = (MessageType)bytes[0];
            bool hasToken = (Type >= MessageType.Acknowledge && Type <= MessageType.ModelCommit && Type != MessageType.ModelChunk)
                || (IsKeyed && Type >= MessageType.SetKey && Type <= MessageType.CalibrateBattery);
            Token = hasToken && length >= BodyAt ? LittleEndian.Read16(bytes, 1) : NoToken;
            switch (Type)
            {
                case MessageType.Hello:
                    Value = bytes[1];
                    return Expect(length == 2);
                case MessageType.Sync:
                    Value = LittleEndian.Read32(bytes, 1);
                    return Expect(length == 5);
                case MessageType.Acknowledge:
                case MessageType.SetClock:
                    Value = LittleEndian.Read32(bytes, BodyAt);
                    return Expect(length == BodyAt + 4);
                case MessageType.Mute:
                case MessageType.ModelBegin:
                case MessageType.CalibrateBattery when IsKeyed:
                    Value = LittleEndian.Read16(bytes, BodyAt);
                    return Expect(length == BodyAt + 2);
                case MessageType.TestAlarm:
                case MessageType.ModelCommit:
                    return Expect(length == BodyAt);
                case MessageType.SetSettings:
                    return Expect(length == BodyAt + WearerSettings.Bytes);
                case MessageType.SetMontage:
                    return Expect(length == BodyAt + 1 + (2 * bytes[BodyAt]));
                case MessageType.ModelChunk:
                    Offset = LittleEndian.Read16(bytes, 1);
                    ChunkBytes = length - BodyAt - CheckBytes;
                    return Expect(ChunkBytes > 0 && HasSoundCheck(length - CheckBytes));
                case MessageType.ReadClip:
                    Value = LittleEndian.Read32(bytes, 1);
                    Offset = LittleEndian.Read16(bytes, 5);
                    return Expect(length == 7);
                case MessageType.Ping when IsKeyed:
                    return Expect(length == BodyAt);
                case MessageType.SetKey when IsKeyed:
                    return Expect(length == BodyAt + LinkKey.KeyBytes);
                case MessageType.SetPasskey when IsKeyed:
                    Value = bytes[BodyAt];
                    return Expect(length == BodyAt + 1);
                case MessageType.Judge when IsKeyed:
                    Value = LittleEndian.Read32(bytes, BodyAt);
                    return Expect(length == VerdictAt + 1);
                case MessageType.SetWiring when IsKeyed:
                    Value = bytes[BodyAt] >> 4;
                    Channels = bytes[BodyAt] & 0xF;
                    return Expect(length == BodyAt + 1 + (2 * Channels));
                case MessageType.Stream when IsKeyed:
                    Value = LittleEndian.Read32(bytes, 1);
                    return Expect(length == 5);
                default:
                    return ResultCode.UnknownCommand;
            }
        }

        private static ResultCode Expect(bool isWellFormed) => isWellFormed ? ResultCode.Ok : ResultCode.Malformed;

        private bool HasSoundCheck(int checkAt) => LittleEndian.Read16(Bytes, checkAt) == (Crc32.Append(0, Bytes, 0, checkAt) & LittleEndian.Max16);
    }
}
