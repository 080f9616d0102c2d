using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>What one CSP filter hears in its band: the band-pass, and the energy and rhythm of each second.</summary>
    /// <remarks>
    /// The band-pass is w = x + c1 w' + c2 w'', y = w - w''. Its gain is left in, since the model's bias allows for it.
    /// In: 23 bits. <see cref="IsStable"/> holds the gain under 32, so out: 28 bits, and a second's energy within 61.
    /// </remarks>
    internal sealed class Source
    {
        /// <summary>After a second that was skipped, the band-pass settles on this many older samples.</summary>
        public const int WarmUpSamples = 20;

        /// <summary>The length of a projected signal: the warm-up, then the newest second.</summary>
        public const int Samples = WarmUpSamples + Second;

        public const int CoefficientBits = 24;

        /// <summary>Rhythms of 12.5 Hz down to 2 Hz; a faster one shows at a multiple of its period.</summary>
        public const int ShortestLag = 4;

        public const int LongestLag = 27;

        /// <summary>The rhythm is that of the newest samples, as many as a long has bits.</summary>
        public const int RhythmSamples = 64;

        /// <summary>Null where the energy counts as it is.</summary>
        public EnergyBaseline Baseline;

        private const int Second = Sampling.SlowSamplesPerSecond;
        private const long SecondMask = (1L << Second) - 1;
        private const long Unit = 1L << CoefficientBits;

        private readonly long _c1;
        private readonly long _c2;
        private readonly int _energyWeight;
        private readonly int _rhythmWeight;
        private long _w1;
        private long _w2;
        private long _energy;

        // A bit per sample, set where it is negative; the newest is the lowest.
        private long _signs;
        private long _earlierSigns;

        public Source(int c1, int c2, int energyWeight, int rhythmWeight)
        {
            _c1 = c1;
            _c2 = c2;
            _energyWeight = energyWeight;
            _rhythmWeight = rhythmWeight;
        }

        public bool IsStable => _c2 >= -Unit * 3 / 4 && _c2 <= Unit / 2 && Unit - (_c1 < 0 ? -_c1 : _c1) - _c2 >= Unit / 16;

        /// <summary>Its energy or rhythm counts in the score; otherwise it only feeds a codebook.</summary>
        public bool IsMeasured => (_energyWeight | _rhythmWeight) != 0;

        /// <summary>Band-passes places <paramref name="from"/> up to <paramref name="to"/> where they are.</summary>
        public void Filter(int[] signal, int from, int to)
        {
            long c1 = _c1, c2 = _c2, w1 = _w1, w2 = _w2, energy = _energy, signs = _signs;
            if (from == WarmUpSamples)
            {
                energy = 0;
                _earlierSigns = signs;
            }

            do
            {
                long w = signal[from] + (((c1 * w1) + (c2 * w2)) >> CoefficientBits);
                long y = w - w2;
                w2 = w1;
                w1 = w;
                signal[from] = (int)y;
                energy += y * y;
                signs += signs - (y >> 63);
            }
            while (++from < to);

            _w1 = w1;
            _w2 = w2;
            _energy = energy;
            _signs = signs;
        }

        /// <summary>The fewest samples whose sign differs from that one lag before, over some lags, or else <paramref name="fewest"/>.</summary>
        /// <remarks>This is the peak of an autocorrelation of one bit a sample: blind to size, and a tenth of the cost of the full one.</remarks>
        public int Mismatches(int fromLag, int toLag, int fewest)
        {
            long signs = _signs, newest = signs & SecondMask, earlier = _earlierSigns;
            do
            {
                // Counts the set bits in pairs, nibbles, then bytes.
                long bits = signs ^ ((newest >> fromLag) | (earlier << (Second - fromLag)));
                bits -= (bits >> 1) & 0x5555555555555555;
                bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
                int count = (int)(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
                if (count < fewest)
                {
                    fewest = count;
                }
            }
            while (++fromLag < toLag);

            return fewest;
        }

        /// <summary>Its part of the second's score: a weight per doubling of energy, and one for the share of signs that repeat.</summary>
        public int Weigh(int mismatches, bool isSeizure)
        {
            int level = IntegerMath.Log2(_energy);
            level = Baseline == null ? level : Baseline.RiseOf(level, isSeizure);
            return (int)((long)_energyWeight * level / IntegerMath.LogUnit) + (_rhythmWeight * (RhythmSamples - mismatches) / RhythmSamples);
        }

        /// <summary>The root of the second's energy.</summary>
        public long Norm() => IntegerMath.SquareRoot(_energy);
    }
}
