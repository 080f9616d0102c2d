using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Features
{
    /// <summary>The features that need a longer memory: the adaptive thresholds, and how long a rhythm has lasted and where it is going.</summary>
    /// <remarks>In and out: features. The state keeps 8 more bits.</remarks>
    internal sealed class Trends
    {
        private const int FractionBits = 8;
        private const int Doubling = Feature.Doubling << FractionBits;

        // A threshold starts 4.5 dB over the median, and is left there while that is still a plain mean.
        private const int FirstThreshold = Doubling * 3 / 2;
        private const int LearningSeconds = 12;

        // Nine steps up for each one down settle where a tenth of the seconds lie above. It falls by 27 dB in an hour, and faster at first.
        private const int StepsUp = 9;
        private const int Step = Doubling / 400;
        private const int FirstStep = Doubling / 8;

        private const int LastingSeconds = 8;

        // Per channel: two thresholds, then three means.
        private const int Thresholds = 2;
        private const int Kept = Thresholds + 3;

        private readonly int[] _state;

        public Trends(int channelCount)
        {
            _state = new int[channelCount * Kept];
            for (int at = 0; at < _state.Length; at += Kept)
            {
                _state[at] = _state[at + 1] = FirstThreshold;
            }
        }

        /// <param name="channel">Whose features these are.</param>
        /// <param name="features">Read, and completed.</param>
        /// <param name="secondsPassed">Since the channel's last update.</param>
        /// <param name="secondsLearnt">Since its first.</param>
        /// <param name="isHeld">A seizure is going on, which must not raise the thresholds.</param>
        public void Update(int channel, int[] features, int secondsPassed, int secondsLearnt, bool isHeld)
        {
            int[] state = _state;
            int at = channel * Kept, step = FirstStep / secondsLearnt;
            step = isHeld || secondsLearnt <= LearningSeconds ? 0 : secondsPassed * (step > Step ? step : Step);
            for (int i = 0; i < Thresholds; i++, at++)
            {
                int excess = (features[Feature.LineLengthRise + i] << FractionBits) - state[at];
                state[at] += excess > 0 ? StepsUp * step : -step;
                features[Feature.LineLengthExcess + i] = IntegerMath.Clamp(excess >> FractionBits, Feature.Limit);
            }

            int span = secondsLearnt < LastingSeconds ? secondsLearnt : LastingSeconds;
            int peakiness = state[at] += ((features[Feature.Peakiness] << FractionBits) - state[at]) * secondsPassed / span;
            at++;
            int frequency = state[at] += ((features[Feature.RhythmFrequency] << FractionBits) - state[at]) * secondsPassed / span;
            at++;
            int steadiness = state[at] += ((features[Feature.Steadiness] << FractionBits) - state[at]) * secondsPassed / span;
            features[Feature.LastingPeakiness] = peakiness >> FractionBits;
            features[Feature.LastingSteadiness] = steadiness >> FractionBits;

            // The frequency spans 85 units in all, so this needs no limit.
            features[Feature.RhythmDrift] = features[Feature.RhythmFrequency] - (frequency >> FractionBits);
        }
    }
}
