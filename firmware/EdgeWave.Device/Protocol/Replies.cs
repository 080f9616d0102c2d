using System;
using EdgeWave.Core;
using EdgeWave.Core.Head;

namespace EdgeWave.Device.Protocol
{
    /// <summary>Writes the reports that answer a command. Each method returns the message's length.</summary>
    internal static class Replies
    {
        public const int ClipPieceBytes = 16;

        public static int Result(byte[] message, int token, MessageType command, ResultCode code, int detail)
        {
            message[0] = (byte)MessageType.Result;
            LittleEndian.Write16(message, 1, token);
            message[3] = (byte)command;
            message[4] = (byte)code;
            message[5] = (byte)detail;
            return 6;
        }

        public static int Info(byte[] message, int logId, int instructionsPerSecond, int lostFrames, int uptimeSeconds, int models, int protocol = Gatt.ProtocolVersion)
        {
            message[0] = (byte)MessageType.Info;
            message[1] = (byte)protocol;
            LittleEndian.Write32(message, 2, logId);
            LittleEndian.Write32(message, 6, instructionsPerSecond);
            LittleEndian.Write32(message, 10, lostFrames);
            LittleEndian.Write32(message, 14, uptimeSeconds);
            message[18] = (byte)models;
            return 19;
        }

        public static int Settings(byte[] message, DetectorSettings settings)
        {
            message[0] = (byte)MessageType.Settings;
            return WearerSettings.Write(message, 1, settings);
        }

        public static int Montage(byte[] message, Montage montage)
        {
            message[0] = (byte)MessageType.Montage;
            return WearerSettings.WriteMontage(message, 1, montage);
        }

        public static int Inputs(byte[] message, Wiring wiring, int leadOffInputs)
        {
            message[0] = (byte)MessageType.Inputs;
            message[1] = (byte)wiring;
            LittleEndian.Write16(message, 2, leadOffInputs);
            return 4;
        }

        public static int Battery(byte[] message, int millivolts, bool isCalibrated)
        {
            message[0] = (byte)MessageType.Battery;
            LittleEndian.Write16(message, 1, millivolts);
            message[3] = (byte)(isCalibrated ? 1 : 0);
            return 4;
        }

        public static int Access(byte[] message, bool isPasskeyOn)
        {
            message[0] = (byte)MessageType.Access;
            message[1] = (byte)(isPasskeyOn ? 1 : 0);
            return 2;
        }

        public static int ModelProgress(byte[] message, int offset)
        {
            message[0] = (byte)MessageType.ModelProgress;
            LittleEndian.Write16(message, 1, offset);
            return 3;
        }

        public static int ClipData(byte[] message, int alarm, int offset, byte[] data, int start, int count)
        {
            message[0] = (byte)MessageType.ClipData;
            message[1] = (byte)alarm;
            LittleEndian.Write16(message, 2, offset);
            Array.Copy(data, start, message, 4, count);
            return 4 + count;
        }
    }
}
