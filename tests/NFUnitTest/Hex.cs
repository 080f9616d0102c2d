namespace NFUnitTest
{
    internal static class Hex
    {
        /// <summary>The bytes of upper-case hexadecimal text, in which spaces only group fields.</summary>
        public static byte[] Bytes(string text)
        {
            string digits = string.Concat(text.Split(' '));
            byte[] bytes = new byte[digits.Length / 2];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)((16 * ValueOf(digits[2 * i])) + ValueOf(digits[(2 * i) + 1]));
            }

            return bytes;
        }

        private static int ValueOf(char digit) => digit <= '9' ? digit - '0' : digit - 'A' + 10;
    }
}
