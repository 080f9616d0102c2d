namespace EdgeWave.Core.Codebooks
{
    /// <summary>How <see cref="ModelScorer"/> cuts its work into steps, what each costs in IL instructions, and hence which models fit.</summary>
    /// <remarks>The figures include the calls down from the stage. A test holds them against the instruction meter.</remarks>
    internal static class ScoringCost
    {
        /// <summary>The rest of the stage's share is for a warm-up, or for a preictal model to take its window beside a personal one.</summary>
        public const int MaxModel = CodebookStage.ShareInstructions - 10000;

        public const int MaxSources = 4;
        public const int MaxWaveforms = 3 * Codebook.Lanes;

        public const int ProjectSamples = 6;
        public const int ProjectStep = 160;
        public const int ProjectSample = 80;

        public const int FilterSamples = 10;
        public const int FilterStep = 585;

        public const int RhythmLags = 8;
        public const int RhythmStep = 545;
        public const int WeighStep = 220;

        public const int NormStep = 240;
        public const int ScaleSamples = 13;
        public const int ScaleStep = 555;
        public const int MatchStep = 130;

        public const int ScoreStep = 170;

        // What a matching step may take beyond its usual cost, when every comparison finds something better.
        private const int MatchSpare = 25;

        private const int Second = Sampling.SlowSamplesPerSecond;

        /// <summary>Matching a codebook at one shift.</summary>
        public static int OfShift(int waveforms, int length) => 55 + (waveforms / Codebook.Lanes * (42 + (9 * length)));

        /// <summary>A second in steady state, with two codebooks that listen to <paramref name="matchedSources"/> different sources.</summary>
        public static int OfSecond(int sources, int measuredSources, int matchedSources, int waveforms, int length, int stride)
        {
            int project = (Steps(Second, ProjectSamples) * ProjectStep) + (Second * ProjectSample);
            int filter = Steps(Second, FilterSamples) * FilterStep;
            int measure = (Steps(Source.LongestLag - Source.ShortestLag + 1, RhythmLags) * RhythmStep) + WeighStep;
            int scale = NormStep + (Steps(Second, ScaleSamples) * ScaleStep);
            int shifts = Steps(Second - length + 1, stride);
            int match = (Steps(shifts, ShiftsPerStep(waveforms, length)) * MatchStep) + (shifts * OfShift(waveforms, length));
            return (Steps(sources, 2) * project) + (sources * filter) + (measuredSources * measure) + (matchedSources * scale) + (2 * match) + ScoreStep;
        }

        /// <summary>0 when even one shift is too long a step.</summary>
        public static int ShiftsPerStep(int waveforms, int length) => (Stage.MaxStepInstructions - MatchStep - MatchSpare) / OfShift(waveforms, length);

        /// <summary>Whether the matcher has a kernel for such a codebook.</summary>
        public static bool CanMatch(int waveforms, int length) =>
            waveforms % Codebook.Lanes == 0 && waveforms <= MaxWaveforms
            && (length == WaveformMatcher.ShortWaveform || length == WaveformMatcher.LongWaveform) && ShiftsPerStep(waveforms, length) > 0;

        private static int Steps(int items, int perStep) => (items + perStep - 1) / perStep;
    }
}
