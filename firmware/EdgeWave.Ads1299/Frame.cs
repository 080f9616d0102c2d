namespace EdgeWave.Ads1299
{
    /// <summary>One chip's output: a status word, then eight big-endian 24-bit samples.</summary>
    internal static class Frame
    {
        public const int Bytes = 27;

        /// <summary>The status word does not begin with 1100, so the bus is out of step or nothing answered.</summary>
        public const int Garbled = -1;

        private const int Preamble = 0xC0;

        /// <summary>Decodes the reply to RDATA, whose byte 0 answered the opcode.</summary>
        /// <returns>A bit per channel with an electrode off, or <see cref="Garbled"/>.</returns>
        /// <remarks>Unrolled, since a loop would cost the interpreter twice as much.</remarks>
        public static int Decode(byte[] reply, int[] counts)
        {
            counts[0] = ((sbyte)reply[4] << 16) | (reply[5] << 8) | reply[6];
            counts[1] = ((sbyte)reply[7] << 16) | (reply[8] << 8) | reply[9];
            counts[2] = ((sbyte)reply[10] << 16) | (reply[11] << 8) | reply[12];
            counts[3] = ((sbyte)reply[13] << 16) | (reply[14] << 8) | reply[15];
            counts[4] = ((sbyte)reply[16] << 16) | (reply[17] << 8) | reply[18];
            counts[5] = ((sbyte)reply[19] << 16) | (reply[20] << 8) | reply[21];
            counts[6] = ((sbyte)reply[22] << 16) | (reply[23] << 8) | reply[24];
            counts[7] = ((sbyte)reply[25] << 16) | (reply[26] << 8) | reply[27];

            // The status word is 1100, LOFF_STATP, LOFF_STATN, GPIO: both masks straddle a byte boundary.
            if (reply[1] == Preamble && reply[2] == 0 && reply[3] < 0x10)
            {
                return 0;
            }

            return (reply[1] & 0xF0) != Preamble ? Garbled : (((reply[1] | reply[2]) << 4) | ((reply[2] | reply[3]) >> 4)) & 0xFF;
        }
    }
}
