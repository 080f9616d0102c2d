namespace EdgeWave.Core.Features
{
    /// <summary>Where each of the classifier's inputs lies. A detector model depends on this order.</summary>
    internal static class Feature
    {
        /// <summary>The bands' edges are 0.8, 2, 3.5, 5.5, 8, 13, 18 and 24 Hz.</summary>
        public const int Bands = 7;

        /// <summary>Each band's power against its baseline.</summary>
        public const int BandRise = 0;

        public const int LineLengthRise = BandRise + Bands;

        /// <summary>The calmest half second's line length against a slow baseline: blinks and chewing have pauses.</summary>
        public const int FloorRise = LineLengthRise + 1;

        /// <summary>The power from 2 to 13 Hz against a slow baseline.</summary>
        public const int LevelRise = FloorRise + 1;

        /// <summary>The features before this one each have a baseline.</summary>
        public const int Rises = LevelRise + 1;

        /// <summary>Each band's share of the power.</summary>
        public const int BandShare = Rises;

        public const int Size = BandShare + Bands;

        /// <summary>Line length for the power.</summary>
        public const int Sharpness = Size + 1;

        /// <summary>The share of the power that lies in the strongest rhythm.</summary>
        public const int Peakiness = Sharpness + 1;

        public const int RhythmFrequency = Peakiness + 1;

        /// <summary>How far the strongest rhythm moved since the last second.</summary>
        public const int RhythmChange = RhythmFrequency + 1;

        /// <summary>The calmest half second's line length against the busiest's.</summary>
        public const int Steadiness = RhythmChange + 1;

        /// <summary>The level's rise less that of the same place on the other side.</summary>
        public const int Asymmetry = Steadiness + 1;

        /// <summary>Whether the channel lies over an eye.</summary>
        public const int NearEye = Asymmetry + 1;

        public const int PerChannel = NearEye + 1;

        /// <summary>The context holds the mean of the above over channels, then the PBI against its threshold.</summary>
        public const int BandPowerExcess = PerChannel;

        /// <summary>The distance network's connection ratio.</summary>
        public const int Connection = BandPowerExcess + 1;

        public const int InContext = Connection + 1;

        /// <summary>Inputs lie within plus and minus this, with 8 to a doubling of power.</summary>
        public const int Limit = 127;
    }
}
