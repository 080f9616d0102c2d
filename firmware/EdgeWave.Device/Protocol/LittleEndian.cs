namespace EdgeWave.Device.Protocol
{
    /// <summary>Numbers in messages and files. BitConverter would allocate.</summary>
    internal static class LittleEndian
    {
        public const int Max16 = 0xFFFF;

        public static int Read16(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);

        public static int Read32(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

        public static void Write16(byte[] bytes, int at, int value)
        {
            bytes[at] = (byte)value;
            bytes[at + 1] = (byte)(value >> 8);
        }

        public static void Write32(byte[] bytes, int at, int value)
        {
            bytes[at] = (byte)value;
            bytes[at + 1] = (byte)(value >> 8);
            bytes[at + 2] = (byte)(value >> 16);
            bytes[at + 3] = (byte)(value >> 24);
        }

        /// <summary>The nearest value that 16 bits hold.</summary>
        public static int Clamp16(int value) => value < 0 ? 0 : value > Max16 ? Max16 : value;
    }
}
