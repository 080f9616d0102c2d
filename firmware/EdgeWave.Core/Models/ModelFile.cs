using System;
using EdgeWave.Core.Classifier;

namespace EdgeWave.Core.Models
{
    /// <summary>The container of every model; docs/formats.md gives the layout. Numbers are little-endian.</summary>
    public static class ModelFile
    {
        /// <summary>The version that <see cref="Wrap(ModelKind, byte[])"/> writes. Each kind of model counts on from it by itself.</summary>
        public const int Version = 1;

        /// <summary>The most that the wearable profile loads, since a file is held in memory while it is read.</summary>
        public const int MaxWearableBytes = 8192;

        /// <summary>Where the payload starts, after the magic, the version, the kind and the payload's length.</summary>
        public const int HeaderBytes = 12;

        public const int ChecksumBytes = 4;

        // "EWMD"
        private const int Magic = 0x444D5745;

        public static byte[] Wrap(ModelKind kind, byte[] payload) => Wrap(kind, Version, payload);

        /// <summary>Checks the container. The stage that takes the model checks its payload.</summary>
        public static ModelProblem Check(byte[] file)
        {
            ModelProblem problem = CheckHeader(file);
            return problem != ModelProblem.None ? problem : CheckChecksum(file, Crc32.Append(0, file, 0, file.Length - ChecksumBytes));
        }

        public static ModelKind KindOf(byte[] file) => (ModelKind)ReadInt16(file, 6);

        internal static ModelProblem CheckHeader(byte[] file)
        {
            if (file.Length < 4 || ReadInt32(file, 0) != Magic)
            {
                return ModelProblem.NotAModel;
            }

            if (file.Length < HeaderBytes + ChecksumBytes)
            {
                return ModelProblem.Truncated;
            }

            int version = VersionOf(file);
            if (version > (KindOf(file) == ModelKind.Detector ? ClassifierModel.Version : Version))
            {
                return ModelProblem.NewerVersion;
            }

            if (ReadInt32(file, 8) > PayloadBytes(file))
            {
                return ModelProblem.Truncated;
            }

            return version == 0 || ReadInt32(file, 8) != PayloadBytes(file) ? ModelProblem.Damaged : ModelProblem.None;
        }

        internal static ModelProblem CheckChecksum(byte[] file, int checksum) =>
            ReadInt32(file, file.Length - ChecksumBytes) != checksum ? ModelProblem.Damaged
            : KindOf(file) < ModelKind.SpikeWave || KindOf(file) > ModelKind.Detector ? ModelProblem.UnknownKind
            : ModelProblem.None;

        internal static byte[] Wrap(ModelKind kind, int version, byte[] payload)
        {
            byte[] file = new byte[HeaderBytes + payload.Length + ChecksumBytes];
            WriteInt32(file, 0, Magic);
            WriteInt32(file, 4, version | ((int)kind << 16));
            WriteInt32(file, 8, payload.Length);
            Array.Copy(payload, 0, file, HeaderBytes, payload.Length);
            WriteInt32(file, file.Length - ChecksumBytes, Crc32.Append(0, file, 0, file.Length - ChecksumBytes));
            return file;
        }

        internal static int VersionOf(byte[] file) => ReadInt32(file, 4) & 0xFFFF;

        internal static int PayloadBytes(byte[] file) => file.Length - HeaderBytes - ChecksumBytes;

        internal static int ReadInt16(byte[] file, int at) => file[at] | ((sbyte)file[at + 1] << 8);

        internal static int ReadInt32(byte[] file, int at) => file[at] | (file[at + 1] << 8) | (file[at + 2] << 16) | (file[at + 3] << 24);

        private static void WriteInt32(byte[] file, int at, int value)
        {
            for (int i = 0; i < 4; i++)
            {
                file[at + i] = (byte)(value >> (8 * i));
            }
        }
    }
}
