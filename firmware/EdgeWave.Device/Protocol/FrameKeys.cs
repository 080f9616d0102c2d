using System;

namespace EdgeWave.Device.Protocol
{
    /// <summary>One direction of a session.</summary>
    internal sealed class FrameKeys
    {
        public const int KeyBytes = 16;

        public readonly byte[] CipherKey = new byte[KeyBytes];
        public readonly byte[] TagKey = new byte[KeyBytes];

        /// <summary>The lowest counter that has not been used.</summary>
        public int Counter;

        public void Begin(byte[] derived)
        {
            Array.Copy(derived, 0, CipherKey, 0, KeyBytes);
            Array.Copy(derived, KeyBytes, TagKey, 0, KeyBytes);
            Counter = 0;
        }
    }
}
