using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Conditioning
{
    /// <summary>Removes drift and mains at the full 250 Hz, into the paper's 10 s epochs that move on every 5 s.</summary>
    /// <remarks>
    /// In: 24-bit counts. Out: counts within <see cref="Sampling.FilteredLimitCounts"/>.
    /// State keeps 8 more bits and coefficients are Q24, so a product stays within 60.
    /// </remarks>
    internal sealed class FullRateFilter
    {
        public const int EpochSeconds = 10;
        public const int HopSeconds = 5;

        public readonly SlidingWindow Epoch;

        private const int FractionBits = 8;
        private const int CoefficientBits = 24;

        // The corner is rate / (2 pi 2^shift): 0.3 Hz.
        private const int DriftShift = 7;

        // The notch is (1 - radius) rate / pi wide: 4 Hz, so it still bites when the chip's clock is off.
        private const int RadiusPercent = 95;

        // Per channel: the drift, the last two inputs and the last two outputs.
        private readonly long[][] _states;
        private readonly long _zeroTerm;
        private readonly long _poleTerm;
        private readonly long _radiusSquared;
        private int _position;
        private int _unsettled = -1;

        public FullRateFilter(int channelCount, int mainsHz)
        {
            Epoch = new SlidingWindow(channelCount, EpochSeconds * Sampling.FramesPerSecond, HopSeconds * Sampling.FramesPerSecond);
            _position = Epoch.Length;
            _zeroTerm = IntegerMath.Cosine(mainsHz, Sampling.FramesPerSecond) >> (IntegerMath.TrigBits - CoefficientBits - 1);
            _poleTerm = _zeroTerm * RadiusPercent / 100;
            _radiusSquared = (1L << CoefficientBits) * RadiusPercent * RadiusPercent / 10000;
            _states = new long[channelCount][];
            for (int channel = 0; channel < channelCount; channel++)
            {
                _states[channel] = new long[5];
            }
        }

        /// <summary>Takes the next sample of these channels as their offset.</summary>
        public void Settle(int channels) => _unsettled |= channels;

        public void Push(int[] counts)
        {
            int[][] output = Epoch.Channels;
            int position = _position;
            for (int channel = 0; channel < output.Length; channel++)
            {
                long[] state = _states[channel];
                long input = (long)counts[channel] << FractionBits;
                if ((_unsettled & (1 << channel)) != 0)
                {
                    state[0] = input;
                    state[1] = state[2] = state[3] = state[4] = 0;
                }

                input -= state[0];
                state[0] += input >> DriftShift;
                long notched = input + state[2]
                    + (((_poleTerm * state[3]) - (_radiusSquared * state[4]) - (_zeroTerm * state[1])) >> CoefficientBits);
                state[2] = state[1];
                state[1] = input;
                state[4] = state[3];
                state[3] = notched;

                // The notch's gain away from the mains is 1 / radius.
                int sample = (int)((notched * RadiusPercent / 100) >> FractionBits);
                output[channel][position] = IntegerMath.Clamp(sample, Sampling.FilteredLimitCounts);
            }

            _unsettled = 0;
            Skip(1);
        }

        /// <summary>Moves on by some frames, leaving zeros.</summary>
        public void Skip(int frames)
        {
            int written = _position - Epoch.Length + (frames % Epoch.Hop);
            if (written >= Epoch.Hop || frames >= Epoch.Hop)
            {
                Epoch.Slide();
            }

            _position = Epoch.Length + (written % Epoch.Hop);
        }
    }
}
