namespace EdgeWave.Core.Models
{
    /// <summary>The CRC-32 of zip and PNG, held in a signed integer.</summary>
    public static class Crc32
    {
        private const int Polynomial = unchecked((int)0xEDB88320);

        // Half a byte at a time: a whole-byte table would take 1 KB of a 48 KB heap.
        private static readonly int[] Nibbles = MakeTable();

        /// <summary>Extends a checksum, which starts at 0, by more bytes. About 45 instructions a byte.</summary>
        public static int Append(int checksum, byte[] bytes, int start, int count)
        {
            int[] nibbles = Nibbles;
            int remainder = ~checksum;
            for (int end = start + count; start < end; start++)
            {
                remainder ^= bytes[start];
                remainder = nibbles[remainder & 15] ^ ((remainder >> 4) & 0x0FFFFFFF);
                remainder = nibbles[remainder & 15] ^ ((remainder >> 4) & 0x0FFFFFFF);
            }

            return ~remainder;
        }

        private static int[] MakeTable()
        {
            int[] table = new int[16];
            for (int nibble = 0; nibble < table.Length; nibble++)
            {
                int remainder = nibble;
                for (int bit = 0; bit < 4; bit++)
                {
                    remainder = ((remainder >> 1) & int.MaxValue) ^ (-(remainder & 1) & Polynomial);
                }

                table[nibble] = remainder;
            }

            return table;
        }
    }
}
