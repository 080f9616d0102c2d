using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Features
{
    /// <summary>One channel's power by band and its strongest rhythm, worked out a band at a time.</summary>
    /// <remarks>In: a 128-point Hann spectrum, with powers under 2^53. Out: 256 log2.</remarks>
    internal sealed class BandProfile
    {
        /// <summary>Under 1.5 Hz a peak is a blink or a sway.</summary>
        public const int LowestPeakBin = 4;

        /// <summary>The top band starts here. It is mostly muscle, and is not searched for a rhythm.</summary>
        public const int RhythmEndBin = 46;

        public readonly int[] LogPowers = new int[Feature.Bands];

        /// <summary>By bin, its power and that of the bin below, weighted by frequency against EEG's 1/f slope.</summary>
        public readonly long[] PairPowers = new long[RhythmEndBin];

        /// <summary>The middle of the three neighbouring bins whose weighted power is highest.</summary>
        public int PeakBin;

        /// <summary>Their power, as <see cref="MeasurePeakShare"/> last found it.</summary>
        public int LogPeak;

        private static readonly byte[] Edges = { 2, 5, 9, 14, 20, 33, RhythmEndBin, 62 };

        private readonly Spectrum _spectrum;
        private long _total;
        private long _weightedTotal;
        private long _peak;
        private long _last;
        private long _beforeLast;

        public BandProfile(Spectrum spectrum) => _spectrum = spectrum;

        public int LogTotal => IntegerMath.Log2(_total);

        public int MeasurePeakShare() => (LogPeak = IntegerMath.Log2(_peak)) - IntegerMath.Log2(_weightedTotal);

        /// <summary>Takes in a channel's next band, from 0 upward. The top one may come at any time after the first.</summary>
        public void Add(int channel, int band)
        {
            if (band == 0)
            {
                _total = _weightedTotal = _peak = _last = _beforeLast = 0;
                PeakBin = LowestPeakBin;
            }

            int first = Edges[band], end = Edges[band + 1];
            long sum = first < RhythmEndBin ? SumAndSearch(channel, first, end) : _spectrum.PowerIn(channel, first, end);
            LogPowers[band] = IntegerMath.Log2(sum);
            _total += sum;
            _weightedTotal += sum * ((first + end) >> 1);
        }

        private long SumAndSearch(int channel, int bin, int end)
        {
            int[] real = _spectrum.Real[channel], imaginary = _spectrum.Imaginary[channel];
            long[] pairs = PairPowers;
            long sum = 0, peak = _peak, last = _last, beforeLast = _beforeLast;
            do
            {
                long part, power = ((part = real[bin]) * part) + ((part = imaginary[bin]) * part);
                sum += power;
                if ((pairs[bin] = (power *= bin) + last) + beforeLast > peak && bin > LowestPeakBin)
                {
                    peak = power + last + beforeLast;
                    PeakBin = bin - 1;
                }

                beforeLast = last;
                last = power;
            }
            while (++bin < end);

            _peak = peak;
            _last = last;
            _beforeLast = beforeLast;
            return sum;
        }
    }
}
