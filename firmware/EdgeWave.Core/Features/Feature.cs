namespace EdgeWave.Core.Features
{
    /// <summary>What the classifier can be told of a channel. Detector models name their inputs by these numbers: only append.</summary>
    internal static class Feature
    {
        /// <summary>The bands' edges are 0.8, 2, 3.5, 5.5, 8, 13, 18 and 24 Hz.</summary>
        public const int Bands = 7;

        /// <summary>Line length against its running median.</summary>
        public const int LineLengthRise = 0;

        /// <summary>The band power, from 2 to 13 Hz, against its running median.</summary>
        public const int LevelRise = LineLengthRise + 1;

        /// <summary>Each band's share of the power.</summary>
        public const int BandShare = LevelRise + 1;

        public const int Size = BandShare + Bands;

        /// <summary>The share of the power that lies in the strongest rhythm.</summary>
        public const int Peakiness = Size + 1;

        public const int RhythmFrequency = Peakiness + 1;

        /// <summary>The calmest half second's line length against the busiest's: blinks and chewing have pauses.</summary>
        public const int Steadiness = RhythmFrequency + 1;

        /// <summary>The level's rise less that of the same place on the other side.</summary>
        public const int Asymmetry = Steadiness + 1;

        /// <summary>The size of that difference, whose mean over the head does not cancel.</summary>
        public const int Lopsidedness = Asymmetry + 1;

        /// <summary>Where the channel lies: blinks come from the front, alpha from the back, sleep from the top.</summary>
        public const int NearEye = Lopsidedness + 1;

        public const int AtBack = NearEye + 1;
        public const int OnTop = AtBack + 1;

        /// <summary>The paper's PBI against its threshold. Only the head as a whole has this one and the next.</summary>
        public const int PbiExcess = OnTop + 1;

        /// <summary>The distance network's connection ratio.</summary>
        public const int Connection = PbiExcess + 1;

        /// <summary>The activity above 25 Hz against the line length.</summary>
        public const int MuscleShare = Connection + 1;

        /// <summary>Line length against its adaptive threshold, which the wearer's EEG has lately passed a tenth of the time.</summary>
        public const int LineLengthExcess = MuscleShare + 1;

        /// <summary>The band power against such a threshold.</summary>
        public const int LevelExcess = LineLengthExcess + 1;

        /// <summary>Peakiness over the last eight seconds or so.</summary>
        public const int LastingPeakiness = LevelExcess + 1;

        /// <summary>The rhythm's frequency against that of those seconds: a seizure's rhythm evolves.</summary>
        public const int RhythmDrift = LastingPeakiness + 1;

        public const int LastingSteadiness = RhythmDrift + 1;

        /// <summary>The highest rise of any one band from 2 to 18 Hz, cut off at 9 dB and doubled: that it has changed matters, not by how much.</summary>
        public const int BandRise = LastingSteadiness + 1;

        /// <summary>Line length against a median that follows six times as slowly, and so remembers what came before a change of state.</summary>
        public const int SlowLineLengthRise = BandRise + 1;

        /// <summary>By how much that differs from the same place on the other side. Movement and muscle tend to rise on both.</summary>
        public const int LineLengthLopsidedness = SlowLineLengthRise + 1;

        /// <summary>See <see cref="SpectrumLikeness"/>.</summary>
        public const int Likeness = LineLengthLopsidedness + 1;

        public const int Count = Likeness + 1;

        /// <summary>A doubling of power, or 3 dB, in the unit of the features.</summary>
        public const int Doubling = 8;

        /// <summary>Features lie within plus and minus this.</summary>
        public const int Limit = 127;
    }
}
