namespace EdgeWave.Device.Protocol
{
    /// <summary>The layout of the two reports of the EEG stream; docs/protocol.md describes them.</summary>
    internal static class SignalReport
    {
        public const int SecondAt = 1;
        public const int TimeAt = 5;
        public const int FlagsAt = 9;
        public const int RunAt = 10;
        public const int ChannelsAt = 11;
        public const int ContactAt = 12;
        public const int MuscleAt = 16;
        public const int Bytes = MuscleAt + (2 * WearerSettings.MaxChannels);

        public const int IsUnixTime = 1;

        /// <summary>It is the first since the client asked, or the seconds before it cannot be had.</summary>
        public const int IsFreshStart = 2;

        /// <summary>A muscle level drops this many bits: steps of 0.09 µV, up to 5.9 mV.</summary>
        public const int MuscleShift = 2;

        public const int SamplesAt = 3;
        public const int PieceBytes = 54;

        /// <summary>The longest report of any type.</summary>
        public const int LongestBytes = SamplesAt + PieceBytes;
    }
}
