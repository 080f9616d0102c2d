using System;
using EdgeWave.Device.Ports;

namespace EdgeWave.Esp32.Bluetooth
{
    /// <summary>This device's own six-digit pairing code: drawn at the first start, and kept on flash as text.</summary>
    internal static class Passkey
    {
        private const string FileName = "passkey";
        private const int Digits = 6;

        // No leading zero, which people and printouts tend to drop.
        private const int Lowest = 100_000;
        private const int Highest = 999_999;

        public static int LoadOrCreate(IStorage storage, ISystem system)
        {
            int fresh = Lowest + ((system.Random() & int.MaxValue) % (Highest - Lowest + 1));
            try
            {
                int stored = Load(storage);
                if (stored >= Lowest)
                {
                    return stored;
                }

                Save(storage, fresh);
            }
            catch (Exception)
            {
                // A failing flash must neither stop the alarm nor open it to a code that others could know.
                Console.WriteLine("The flash fails, so the passkey lasts only until the next start.");
            }

            return fresh;
        }

        // 0 unless the file starts with six digits.
        private static int Load(IStorage storage)
        {
            if (storage.Length(FileName) < Digits)
            {
                return 0;
            }

            byte[] text = new byte[Digits];
            storage.Read(FileName, 0, text, Digits);
            int passkey = 0;
            foreach (byte digit in text)
            {
                if (digit < '0' || digit > '9')
                {
                    return 0;
                }

                passkey = (10 * passkey) + (digit - '0');
            }

            return passkey;
        }

        private static void Save(IStorage storage, int passkey)
        {
            byte[] text = new byte[Digits];
            for (int place = Digits - 1; place >= 0; place--, passkey /= 10)
            {
                text[place] = (byte)('0' + (passkey % 10));
            }

            storage.Delete(FileName);
            storage.Append(FileName, text, Digits);
        }
    }
}
