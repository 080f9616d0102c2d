using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Spectra
{
    /// <summary>The Fourier coefficients of each channel's window, from 0 to half the sampling rate.</summary>
    /// <remarks>
    /// In: counts of up to 21 bits. Out: the DFT of the tapered window, divided by 16 when it is rectangular, which keeps
    /// a coefficient within 28 bits and a channel's summed power within 2^55 for windows of up to 2,500 samples.
    /// Even and odd samples go through a complex FFT of half the length, and are split apart again.
    /// </remarks>
    internal sealed class Spectrum : Stage
    {
        public readonly int[][] Real;
        public readonly int[][] Imaginary;

        /// <summary>A bit per channel to transform; the others keep stale coefficients.</summary>
        public int Channels;

        /// <summary>Where the window starts among the samples.</summary>
        public int Start;

        private const int TaperBits = 10;
        private const int RectangularShift = 4;
        private const int LoadInstructions = 32;
        private const int SplitInstructions = 126;
        private const int CallInstructions = 70;

        private readonly int[][] _samples;
        private readonly int _rateHz;
        private readonly int _half;
        private readonly int _shift;
        private readonly short[] _taper;
        private readonly Fft _fft;
        private int _channel;
        private int _loaded;
        private int _split;

        public Spectrum(int[][] samples, int length, int rateHz, bool hannTaper)
        {
            _samples = samples;
            _rateHz = rateHz;
            _half = length / 2;
            _fft = new Fft(_half);

            // The split doubles each coefficient.
            _shift = 1 + (hannTaper ? TaperBits : RectangularShift);
            _taper = new short[length];
            for (int i = 0; i < length; i++)
            {
                _taper[i] = (short)(hannTaper ? Hann(i, length) : 1);
            }

            Real = new int[samples.Length][];
            Imaginary = new int[samples.Length][];
            for (int channel = 0; channel < samples.Length; channel++)
            {
                Real[channel] = new int[_half + 1];
                Imaginary[channel] = new int[_half + 1];
            }
        }

        /// <summary>The first bin at or above a frequency.</summary>
        public int BinAt(int hertz) => ((hertz * 2 * _half) + _rateHz - 1) / _rateHz;

        /// <summary>A channel's power in the bins from <paramref name="first"/> up to, but not including, <paramref name="end"/>.</summary>
        public long PowerIn(int channel, int first, int end)
        {
            int[] real = Real[channel], imaginary = Imaginary[channel];
            long sum = 0;
            for (int bin = first; bin < end; bin++)
            {
                long re = real[bin], im = imaginary[bin];
                sum += (re * re) + (im * im);
            }

            return sum;
        }

        public override void Begin() => BeginChannel(0);

        public override int Step()
        {
            if (_loaded < _half)
            {
                return _channel < _samples.Length ? Load() : 0;
            }

            int spent = _split == 0 ? _fft.Run(Allowance) : 0;
            return spent > 0 ? spent : Split();
        }

        private static long Hann(int index, int length)
        {
            long twiceHann = (1L << IntegerMath.TrigBits) - IntegerMath.Cosine(index, length);
            return ((twiceHann >> (IntegerMath.TrigBits - TaperBits)) + 1) >> 1;
        }

        private void BeginChannel(int channel)
        {
            while (channel < _samples.Length && (Channels & (1 << channel)) == 0)
            {
                channel++;
            }

            _channel = channel;
            _loaded = 0;
            _split = 0;
            _fft.Begin();
        }

        private int Load()
        {
            int[] samples = _samples[_channel];
            short[] taper = _taper;
            long[] re = _fft.Real, im = _fft.Imaginary;
            int first = _loaded, end = first + 1 + (Allowance / (LoadInstructions + 4));
            if (end > _half)
            {
                end = _half;
            }

            int tap = 2 * first, at = Start + tap;
            for (int pair = first; pair < end; pair++)
            {
                re[pair] = samples[at] * taper[tap];
                im[pair] = samples[at + 1] * taper[tap + 1];
                at += 2;
                tap += 2;
            }

            _loaded = end;
            return CallInstructions + ((end - first) * (LoadInstructions + 8));
        }

        private int Split()
        {
            Fft fft = _fft;
            long[] re = fft.Real, im = fft.Imaginary, cosines = fft.Cosines, sines = fft.Sines;
            short[] place = fft.Place;
            int[] real = Real[_channel], imaginary = Imaginary[_channel];
            int half = _half, shift = _shift, first = _split, last = first + ((Allowance - CallInstructions - SplitInstructions) / SplitInstructions);
            last = last < first ? first : last > half >> 1 ? half >> 1 : last;
            for (int bin = first; bin <= last; bin++)
            {
                int mirror = half - bin, a = place[bin], b = place[mirror];
                long p = re[a], q = re[b], evenRe = p + q, oddRe = p - q;
                p = im[a];
                q = im[b];
                long evenIm = p - q, oddIm = p + q;
                p = cosines[bin];
                q = sines[bin];
                long turnedRe = ((p * oddIm) - (q * oddRe)) >> Fft.TwiddleBits;
                long turnedIm = -((p * oddRe) + (q * oddIm)) >> Fft.TwiddleBits;
                real[bin] = (int)((evenRe + turnedRe) >> shift);
                imaginary[bin] = (int)((evenIm + turnedIm) >> shift);
                real[mirror] = (int)((evenRe - turnedRe) >> shift);
                imaginary[mirror] = (int)((turnedIm - evenIm) >> shift);
            }

            _split = last + 1;
            if (last == half >> 1)
            {
                BeginChannel(_channel + 1);
            }

            return CallInstructions + ((last + 1 - first) * SplitInstructions);
        }
    }
}
