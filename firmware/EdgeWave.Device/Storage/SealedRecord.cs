using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Storage
{
    /// <summary>A record in flash starts with its format's version and ends with a CRC-32, so a cut or rotten one is never believed.</summary>
    internal static class SealedRecord
    {
        public const int ChecksumBytes = 4;

        public static void Seal(byte[] record, int version)
        {
            int checksumAt = record.Length - ChecksumBytes;
            record[0] = (byte)version;
            LittleEndian.Write32(record, checksumAt, Crc32.Append(0, record, 0, checksumAt));
        }

        public static bool IsSound(byte[] record, int version)
        {
            int checksumAt = record.Length - ChecksumBytes;
            return record[0] == version && LittleEndian.Read32(record, checksumAt) == Crc32.Append(0, record, 0, checksumAt);
        }
    }
}
