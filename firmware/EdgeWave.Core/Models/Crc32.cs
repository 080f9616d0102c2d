namespace EdgeWave.Core.Models
{
    /// <summary>The CRC-32 of zip and PNG, held in a signed integer.</summary>
    public static class Crc32
    {
        private const int Polynomial = unchecked((int)0xEDB88320);

        private static readonly int[] Remainders = MakeTable();

        /// <summary>Extends a checksum, which starts at 0, by more bytes.</summary>
        public static int Append(int checksum, byte[] bytes, int start, int count)
        {
            int[] remainders = Remainders;
            int remainder = ~checksum;
            for (int end = start + count; start < end; start++)
            {
                remainder = remainders[(remainder ^ bytes[start]) & 0xFF] ^ ((remainder >> 8) & 0x00FFFFFF);
            }

            return ~remainder;
        }

        private static int[] MakeTable()
        {
            int[] table = new int[256];
            for (int value = 0; value < table.Length; value++)
            {
                int remainder = value;
                for (int bit = 0; bit < 8; bit++)
                {
                    remainder = ((remainder >> 1) & int.MaxValue) ^ (-(remainder & 1) & Polynomial);
                }

                table[value] = remainder;
            }

            return table;
        }
    }
}
