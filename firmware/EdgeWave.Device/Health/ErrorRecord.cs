using System;
using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Health
{
    /// <summary>An unhandled error in the log. The board gives no reason for a reset, so this is how the next start knows.</summary>
    internal static class ErrorRecord
    {
        private const int EarlySeconds = 60;

        public static void Write(EventLog log, Exception error, int uptimeSeconds)
        {
            string name = error.GetType().Name;
            byte[] letters = new byte[name.Length];
            for (int i = 0; i < letters.Length; i++)
            {
                letters[i] = (byte)name[i];
            }

            log.Add(EventKind.Error, 0, uptimeSeconds, Crc32.Append(0, letters, 0, letters.Length));
        }

        public static bool Is(LogEvent entry) => entry != null && entry.Kind == EventKind.Error;

        /// <summary>An error so soon after a start that a stored model may have caused it, and would again.</summary>
        public static bool IsEarly(LogEvent entry) => Is(entry) && entry.Seconds < EarlySeconds;
    }
}
