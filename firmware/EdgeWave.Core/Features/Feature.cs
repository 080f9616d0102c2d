namespace EdgeWave.Core.Features
{
    /// <summary>Where each of the classifier's inputs lies. A detector model depends on this order.</summary>
    internal static class Feature
    {
        /// <summary>The bands' edges are 0.8, 2, 3.5, 5.5, 8, 13, 18 and 24 Hz.</summary>
        public const int Bands = 7;

        /// <summary>Line length against its baseline.</summary>
        public const int LineLengthRise = 0;

        /// <summary>The power from 2 to 13 Hz against a slow baseline.</summary>
        public const int LevelRise = LineLengthRise + 1;

        /// <summary>The features before this one each have a baseline.</summary>
        public const int Rises = LevelRise + 1;

        /// <summary>Each band's share of the power.</summary>
        public const int BandShare = Rises;

        public const int Size = BandShare + Bands;

        /// <summary>The share of the power that lies in the strongest rhythm.</summary>
        public const int Peakiness = Size + 1;

        public const int RhythmFrequency = Peakiness + 1;

        /// <summary>The calmest half second's line length against the busiest's: blinks and chewing have pauses.</summary>
        public const int Steadiness = RhythmFrequency + 1;

        /// <summary>The features before this one are measured on the channel alone.</summary>
        public const int Measured = Steadiness + 1;

        /// <summary>The level's rise less that of the same place on the other side.</summary>
        public const int Asymmetry = Measured;

        /// <summary>The size of that difference, whose mean over the head does not cancel.</summary>
        public const int Lopsidedness = Asymmetry + 1;

        /// <summary>Where the channel lies: blinks come from the front, alpha from the back, sleep from the top.</summary>
        public const int NearEye = Lopsidedness + 1;

        public const int AtBack = NearEye + 1;
        public const int OnTop = AtBack + 1;

        public const int PerChannel = OnTop + 1;

        /// <summary>The context holds the mean of the above over channels, then the PBI against its threshold.</summary>
        public const int BandPowerExcess = PerChannel;

        /// <summary>The distance network's connection ratio.</summary>
        public const int Connection = BandPowerExcess + 1;

        public const int InContext = Connection + 1;

        /// <summary>Inputs lie within plus and minus this, with 8 to a doubling of power.</summary>
        public const int Limit = 127;
    }
}
