using System;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Protocol
{
    /// <summary>The key that the device shares with its caregivers, and the two public bytes by which they recognise it.</summary>
    internal sealed class LinkKey
    {
        public const int KeyBytes = 16;
        public const int CheckBytes = 2;

        public readonly byte[] Secret = new byte[KeyBytes];
        public readonly byte[] Check = new byte[CheckBytes];

        private readonly ICrypto _crypto;
        private readonly byte[] _checkLabel = Ascii("EdgeWave key check");

        public LinkKey(ICrypto crypto) => _crypto = crypto;

        public static byte[] Ascii(string text)
        {
            byte[] bytes = new byte[text.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)text[i];
            }

            return bytes;
        }

        public void Set(byte[] source, int start)
        {
            Array.Copy(source, start, Secret, 0, KeyBytes);
            Array.Copy(_crypto.Hmac(Secret, _checkLabel), 0, Check, 0, CheckBytes);
        }

        /// <summary>Key and check as nine groups of four hexadecimal digits. It allocates, so it is for start-up.</summary>
        public string ToCode()
        {
            const string Digits = "0123456789ABCDEF";
            char[] code = new char[((KeyBytes + CheckBytes) * 5 / 2) - 1];
            for (int i = 0, at = 0; i < KeyBytes + CheckBytes; i++)
            {
                if (i > 0 && i % 2 == 0)
                {
                    code[at++] = '-';
                }

                int value = i < KeyBytes ? Secret[i] : Check[i - KeyBytes];
                code[at++] = Digits[value >> 4];
                code[at++] = Digits[value & 0xF];
            }

            return new string(code);
        }
    }
}
