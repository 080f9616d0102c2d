namespace EdgeWave.Ads1299
{
    /// <summary>One chip's output: a status word, then eight big-endian 24-bit samples.</summary>
    /// <remarks>It arrives two bytes to a word, the earlier in the low half: nanoFramework's transfer of bytes makes garbage, and that of words none.</remarks>
    internal static class Frame
    {
        public const int Bytes = 27;

        /// <summary>Of the reply to RDATA, whose first byte answered the opcode.</summary>
        public const int Words = (1 + Bytes) / 2;

        /// <summary>The status word does not begin with 1100, so the bus is out of step or nothing answered.</summary>
        public const int Garbled = -1;

        private const int Preamble = 0xC0;

        // Lays a word beside itself, so that the middle 16 bits are its bytes in the other order.
        private const int Twice = 0x10001;

        /// <summary>Decodes a reply, and spoils its status: a transfer that fails leaves the buffer as it was, and says nothing.</summary>
        /// <returns>LOFF_STATP in the low byte and LOFF_STATN in the next, or <see cref="Garbled"/>.</returns>
        /// <remarks>Unrolled, since a loop would cost the interpreter twice as much.</remarks>
        public static int Decode(ushort[] reply, int[] counts)
        {
            int shared = reply[3];
            counts[0] = ((short)((reply[2] * Twice) >> 8) << 8) | (shared & 0xFF);
            counts[1] = ((short)shared >> 8 << 16) | (((reply[4] * Twice) >> 8) & 0xFFFF);
            shared = reply[6];
            counts[2] = ((short)((reply[5] * Twice) >> 8) << 8) | (shared & 0xFF);
            counts[3] = ((short)shared >> 8 << 16) | (((reply[7] * Twice) >> 8) & 0xFFFF);
            shared = reply[9];
            counts[4] = ((short)((reply[8] * Twice) >> 8) << 8) | (shared & 0xFF);
            counts[5] = ((short)shared >> 8 << 16) | (((reply[10] * Twice) >> 8) & 0xFFFF);
            shared = reply[12];
            counts[6] = ((short)((reply[11] * Twice) >> 8) << 8) | (shared & 0xFF);
            counts[7] = ((short)shared >> 8 << 16) | (((reply[13] * Twice) >> 8) & 0xFFFF);

            // The status word is 1100, LOFF_STATP, LOFF_STATN, GPIO: both masks straddle a byte boundary.
            int first = reply[0] >> 8;
            reply[0] = 0;
            if (first == Preamble && (reply[1] & 0xF0FF) == 0)
            {
                return 0;
            }

            int second = reply[1] & 0xFF, third = reply[1] >> 8;
            return (first & 0xF0) != Preamble ? Garbled : ((first & 0xF) << 4) | (second >> 4) | ((second & 0xF) << 12) | ((third >> 4) << 8);
        }

        /// <summary>Copies the part of a daisy chain's reply that a later chip sent, as if it were the first.</summary>
        public static void Extract(ushort[] chain, int chip, ushort[] reply)
        {
            int from = chip * Bytes / 2;
            for (int word = 0; word < Words; word++, from++)
            {
                reply[word] = chip % 2 == 0 ? chain[from] : (ushort)((chain[from] >> 8) | (chain[from + 1] << 8));
            }
        }
    }
}
