namespace EdgeWave.Device.Protocol
{
    /// <summary>The layout of version 2's notifications and writes; docs/protocol.md describes them.</summary>
    internal static class Frame
    {
        // A frame's first byte: its kind, and below that the session's number.
        public const int Knock = 0x00;
        public const int Challenge = 0x20;
        public const int Answer = 0x40;
        public const int Sealed = 0x80;
        public const int KindMask = 0xE0;
        public const int NumberMask = 0x1F;

        // With Sealed: the message began in the frame before, or goes on in the next.
        public const int NotFirst = 0x40;
        public const int NotLast = 0x20;

        public const int PayloadAt = 2;
        public const int TagBytes = 8;
        public const int Overhead = PayloadAt + TagBytes;

        /// <summary>What one packet of the longest kind holds.</summary>
        public const int MaxBytes = 244;
    }
}
