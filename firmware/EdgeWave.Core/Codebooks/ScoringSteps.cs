namespace EdgeWave.Core.Codebooks
{
    /// <summary>How <see cref="ModelScorer"/> cuts its work into steps of about one size. A model fits the device when it takes few enough.</summary>
    internal static class ScoringSteps
    {
        /// <summary>The most that one model takes in a second.</summary>
        public const int MaxModel = 82;

        /// <summary>The most for both models. What one leaves is for a warm-up, or for a preictal model to take its window beside a personal one.</summary>
        public const int MaxBothModels = 104;

        public const int MaxSources = 4;
        public const int MaxWaveforms = 3 * Codebook.Lanes;

        public const int ProjectSamples = 6;
        public const int FilterSamples = 10;
        public const int RhythmLags = 8;
        public const int ScaleSamples = 13;

        // Matching goes by products. Choosing the best of a group's waveforms counts as five more.
        private const int MatchProducts = 44;
        private const int ChoiceProducts = 5;

        private const int Second = Sampling.SlowSamplesPerSecond;

        /// <summary>A second in steady state, with two codebooks that listen to <paramref name="matchedSources"/> different sources.</summary>
        public static int OfSecond(int sources, int measuredSources, int matchedSources, int waveforms, int length, int stride)
        {
            int measure = Steps(Source.LongestLag - Source.ShortestLag + 1, RhythmLags) + 1, scale = 1 + Steps(Second, ScaleSamples);
            int match = Steps(Steps(Second - length + 1, stride), ShiftsPerStep(waveforms, length));
            return (Steps(sources, 2) * Steps(Second, ProjectSamples)) + (sources * Steps(Second, FilterSamples))
                + (measuredSources * measure) + (matchedSources * scale) + (2 * match) + 1;
        }

        /// <summary>0 when even one shift is too long a step.</summary>
        public static int ShiftsPerStep(int waveforms, int length) => MatchProducts / (waveforms / Codebook.Lanes * (length + ChoiceProducts));

        /// <summary>Whether the matcher has a kernel for such a codebook.</summary>
        public static bool CanMatch(int waveforms, int length) =>
            waveforms > 0 && waveforms % Codebook.Lanes == 0 && waveforms <= MaxWaveforms
            && (length == WaveformMatcher.ShortWaveform || length == WaveformMatcher.LongWaveform) && ShiftsPerStep(waveforms, length) > 0;

        private static int Steps(int items, int perStep) => (items + perStep - 1) / perStep;
    }
}
