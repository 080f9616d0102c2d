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
        private const int PairsPerStep = 32;
        private const int SplitsPerStep = 9;

        private readonly int[][] _samples;
        private readonly int _rateHz;
        private readonly int _half;
        private readonly int _shift;
        private readonly short[] _evenTaper;
        private readonly short[] _oddTaper;
        private readonly Fft _fft;
        private int _channel;
        private int _loaded;
        private bool _isTransforming;
        private int _split;

        public Spectrum(int[][] samples, int length, int rateHz, bool hannTaper)
        {
            _samples = samples;
            _rateHz = rateHz;
            _half = length / 2;
            _fft = new Fft(_half);

            // The split doubles each coefficient.
            _shift = 1 + (hannTaper ? TaperBits : RectangularShift);
            _evenTaper = new short[_half];
            _oddTaper = new short[_half];
            for (int i = 0; i < length; i++)
            {
                ((i & 1) == 0 ? _evenTaper : _oddTaper)[i / 2] = (short)(hannTaper ? Hann(i, length) : 1);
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

        /// <summary>A channel's power in the bins from <paramref name="first"/> up to, but not including, a later <paramref name="end"/>.</summary>
        public long PowerIn(int channel, int first, int end)
        {
            int[] real = Real[channel], imaginary = Imaginary[channel];
            long sum = 0;
            do
            {
                long part;
                sum += ((part = real[first]) * part) + ((part = imaginary[first]) * part);
            }
            while (++first < end);

            return sum;
        }

        public override void Begin() => BeginChannel(0);

        public override bool Step()
        {
            if (_isTransforming)
            {
                _isTransforming = _fft.Step();
                return true;
            }

            return _loaded == _half ? Split() : _channel < _samples.Length && Load();
        }

        private static long Hann(int index, int length)
        {
            long twiceHann = (1L << IntegerMath.TrigBits) - IntegerMath.Cosine(index, length);
            return ((twiceHann >> (IntegerMath.TrigBits - TaperBits)) + 1) >> 1;
        }

        private bool BeginChannel(int channel)
        {
            while (channel < _samples.Length && (Channels & (1 << channel)) == 0)
            {
                channel++;
            }

            _channel = channel;
            _loaded = _split = 0;
            _isTransforming = false;
            _fft.Begin();
            return channel < _samples.Length;
        }

        private bool Load()
        {
            int[] samples = _samples[_channel];
            short[] evenTaper = _evenTaper, oddTaper = _oddTaper;
            long[] re = _fft.Real, im = _fft.Imaginary;
            int pair = _loaded, end = pair + PairsPerStep < _half ? pair + PairsPerStep : _half, at = Start + pair + pair - 2;
            do
            {
                re[pair] = samples[at += 2] * evenTaper[pair];
                im[pair] = samples[at + 1] * oddTaper[pair];
            }
            while (++pair < end);

            _loaded = end;
            _isTransforming = end == _half;
            return true;
        }

        private bool Split()
        {
            Fft fft = _fft;
            long[] re = fft.Real, im = fft.Imaginary, cosines = fft.Cosines, sines = fft.Sines;
            short[] place = fft.Place;
            int[] real = Real[_channel], imaginary = Imaginary[_channel];
            int half = _half, shift = _shift, bin = _split, last = bin + SplitsPerStep <= half >> 1 ? bin + SplitsPerStep - 1 : half >> 1;
            do
            {
                int mirror, a, b;
                long p, q;
                long evenRe = (p = re[a = place[bin]]) + (q = re[b = place[mirror = half - bin]]), oddRe = p - q;
                long evenIm = (p = im[a]) - (q = im[b]), oddIm = p + q;
                long turnedRe = (((p = cosines[bin]) * oddIm) - ((q = sines[bin]) * oddRe)) >> Fft.TwiddleBits;
                long turnedIm = -((p * oddRe) + (q * oddIm)) >> Fft.TwiddleBits;
                real[bin] = (int)((evenRe + turnedRe) >> shift);
                imaginary[bin] = (int)((evenIm + turnedIm) >> shift);
                real[mirror] = (int)((evenRe - turnedRe) >> shift);
                imaginary[mirror] = (int)((turnedIm - evenIm) >> shift);
            }
            while (++bin <= last);

            _split = bin;
            return last < half >> 1 || BeginChannel(_channel + 1);
        }
    }
}
