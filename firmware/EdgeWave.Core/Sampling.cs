namespace EdgeWave.Core
{
    /// <summary>The rates and the scale that every stage assumes: an ADS1299 at 250 Hz and gain 24.</summary>
    public static class Sampling
    {
        public const int FramesPerSecond = 250;

        public const int Decimation = 5;

        /// <summary>The rate of the decimated signal.</summary>
        public const int SlowSamplesPerSecond = FramesPerSecond / Decimation;

        /// <summary>One count is 4.5 V / 24 / 2^23, or 0.02235 µV.</summary>
        public const int CountsPerMillivolt = 44739;

        public const int FullScaleCounts = (1 << 23) - 1;

        /// <summary>Filtered samples are clipped to ±23 mV, far above any convulsion, which gives later stages a known headroom.</summary>
        public const int FilteredLimitCounts = (1 << 20) - 1;

        public const int MaxChannels = 32;
    }
}
