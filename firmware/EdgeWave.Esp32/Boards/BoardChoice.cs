using EdgeWave.Device.Ports;

namespace EdgeWave.Esp32.Boards
{
    /// <summary>The profile that the builder named in a file on the flash. It is never guessed: one board's buzzer pin is another's reference electrode.</summary>
    internal static class BoardChoice
    {
        private const string FileName = "board";
        private const int MostBytes = 80;

        public static BoardProfile[] Profiles() => new[] { FeatherHackEeg.Profile(), FeatherPiEeg.Profile() };

        /// <summary>Null when there is no such file, or it names no profile.</summary>
        public static BoardProfile Load(IStorage storage)
        {
            string name = ReadName(storage);
            foreach (BoardProfile profile in Profiles())
            {
                if (profile.Name == name)
                {
                    return profile;
                }
            }

            return null;
        }

        public static string Refusal()
        {
            string names = "";
            foreach (BoardProfile profile in Profiles())
            {
                names += " " + profile.Name;
            }

            return @"EdgeWave is NOT running and drives no pin: no board profile is chosen. Put one of these names in the file I:\board:" + names;
        }

        // Editors add line ends, byte order marks and UTF-16's zeros, so only what is printed counts.
        private static string ReadName(IStorage storage)
        {
            int length = storage.Length(FileName), count = 0;
            if (length < 1 || length > MostBytes)
            {
                return "";
            }

            byte[] bytes = new byte[length];
            char[] letters = new char[length];
            storage.Read(FileName, 0, bytes, length);
            foreach (byte letter in bytes)
            {
                if (letter > ' ' && letter <= '~')
                {
                    letters[count++] = (char)letter;
                }
            }

            return new string(letters, 0, count);
        }
    }
}
