using System;
using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Spectra
{
    /// <summary>An in-place complex FFT of radix 4, 2 and 5 that stops after every few butterflies.</summary>
    /// <remarks>
    /// Data are unscaled 64-bit integers, which cost the interpreter what 32-bit ones do; twiddles are Q24.
    /// Nothing overflows while the inputs' magnitudes add up to less than 2^37.
    /// </remarks>
    internal sealed class Fft
    {
        public const int TwiddleBits = 24;

        public readonly long[] Real;
        public readonly long[] Imaginary;

        /// <summary>Where each frequency lies after the transform. One entry more than the size: the last is frequency 0 again.</summary>
        public readonly short[] Place;

        /// <summary>Cosine and sine of pi k / size: twice as fine as the transform needs, for the split of a real signal.</summary>
        public readonly long[] Cosines;
        public readonly long[] Sines;

        // Butterflies to a step. Those of the last pass need no twiddles.
        private const int TwiddledPerStep = 4;
        private const int PlainPerStep = 8;

        // Cosine and sine of 72 and 144 degrees.
        private const long Cos72 = 5184445, Sin72 = 15956081, Cos144 = -13573053, Sin144 = 9861400;

        private readonly int _size;
        private int _blockLength;
        private int _index;

        public Fft(int size)
        {
            _size = size;
            Real = new long[size];
            Imaginary = new long[size];
            Place = new short[size + 1];
            for (int frequency = 0; frequency < size; frequency++)
            {
                Place[frequency] = (short)PlaceOf(frequency, size);
            }

            Cosines = new long[size % 5 == 0 ? 8 * size / 5 : 3 * size / 2];
            Sines = new long[Cosines.Length];
            const int Drop = IntegerMath.TrigBits - TwiddleBits;
            for (int k = 0; k < Cosines.Length; k++)
            {
                Cosines[k] = (IntegerMath.Cosine(k, 2 * size) + (1 << (Drop - 1))) >> Drop;
                Sines[k] = (IntegerMath.Sine(k, 2 * size) + (1 << (Drop - 1))) >> Drop;
            }
        }

        public void Begin()
        {
            _blockLength = _size;
            _index = 0;
        }

        /// <inheritdoc cref="Stage.Step"/>
        public bool Step()
        {
            int blockLength = _blockLength, radix = (blockLength & 3) == 0 ? 4 : RadixOf(blockLength);
            int index = blockLength == 4 ? LastRadixFour() : radix == 4 ? RadixFour(blockLength) : radix == 2 ? RadixTwo(blockLength) : RadixFive(blockLength);
            if (index < _size)
            {
                _index = index;
                return true;
            }

            _index = 0;
            return (_blockLength = blockLength / radix) > 1;
        }

        private static int RadixOf(int length) =>
            length % 4 == 0 ? 4 : length % 2 == 0 ? 2 : length % 5 == 0 ? 5 : throw new ArgumentException("An FFT's size is a product of 2s and 5s.");

        private static int PlaceOf(int frequency, int size)
        {
            int place = 0;
            while (size > 1)
            {
                int radix = RadixOf(size);
                size /= radix;
                place += frequency % radix * size;
                frequency /= radix;
            }

            return place;
        }

        // Each radix returns where its next butterfly starts.
        // This is the wearable profile's hottest loop, so the twiddles are written out instead of calling Store, and a value is used as it is stored.
        private int RadixFour(int blockLength)
        {
            long[] re = Real, im = Imaginary, cosines = Cosines, sines = Sines;
            int size = _size, gap = blockLength >> 2, stride = 2 * size / blockLength;
            int a = _index, turn = a % blockLength * stride, lastTurn = size >> 1;
            int left = TwiddledPerStep;
            do
            {
                int b, c, d = (c = (b = a + gap) + gap) + gap;
                long p, q;
                long evenRe = (p = re[a]) + (q = re[c]), oddRe = p - q;
                long evenIm = (p = im[a]) + (q = im[c]), oddIm = p - q;
                long sumRe = (p = re[b]) + (q = re[d]), stepRe = p - q;
                long sumIm = (p = im[b]) + (q = im[d]), stepIm = p - q;
                re[a] = evenRe + sumRe;
                im[a] = evenIm + sumIm;
                if (turn == 0)
                {
                    re[b] = oddRe + stepIm;
                    im[b] = oddIm - stepRe;
                    re[c] = evenRe - sumRe;
                    im[c] = evenIm - sumIm;
                    re[d] = oddRe - stepIm;
                    im[d] = oddIm + stepRe;
                }
                else
                {
                    long cos, sin;
                    re[b] = (((p = oddRe + stepIm) * (cos = cosines[turn])) + ((q = oddIm - stepRe) * (sin = sines[turn]))) >> TwiddleBits;
                    im[b] = ((q * cos) - (p * sin)) >> TwiddleBits;
                    re[c] = (((p = evenRe - sumRe) * (cos = cosines[2 * turn])) + ((q = evenIm - sumIm) * (sin = sines[2 * turn]))) >> TwiddleBits;
                    im[c] = ((q * cos) - (p * sin)) >> TwiddleBits;
                    re[d] = (((p = oddRe - stepIm) * (cos = cosines[3 * turn])) + ((q = oddIm + stepRe) * (sin = sines[3 * turn]))) >> TwiddleBits;
                    im[d] = ((q * cos) - (p * sin)) >> TwiddleBits;
                }

                if ((turn += stride) != lastTurn)
                {
                    a++;
                }
                else if ((a = d + 1) < size)
                {
                    turn = 0;
                }
                else
                {
                    break;
                }
            }
            while (--left > 0);

            return a;
        }

        private int LastRadixFour()
        {
            long[] re = Real, im = Imaginary;
            int a = _index, end = a + (4 * PlainPerStep) < _size ? a + (4 * PlainPerStep) : _size;
            do
            {
                long p, q;
                long evenRe = (p = re[a]) + (q = re[a + 2]), oddRe = p - q;
                long evenIm = (p = im[a]) + (q = im[a + 2]), oddIm = p - q;
                long sumRe = (p = re[a + 1]) + (q = re[a + 3]), stepRe = p - q;
                long sumIm = (p = im[a + 1]) + (q = im[a + 3]), stepIm = p - q;
                re[a] = evenRe + sumRe;
                im[a] = evenIm + sumIm;
                re[++a] = oddRe + stepIm;
                im[a] = oddIm - stepRe;
                re[++a] = evenRe - sumRe;
                im[a] = evenIm - sumIm;
                re[++a] = oddRe - stepIm;
                im[a] = oddIm + stepRe;
            }
            while (++a < end);

            return a;
        }

        private int RadixTwo(int blockLength)
        {
            long[] re = Real, im = Imaginary;
            int gap = blockLength / 2, a = _index, b = a + gap, offset = a % blockLength;
            long stepRe = re[a] - re[b], stepIm = im[a] - im[b];
            re[a] += re[b];
            im[a] += im[b];
            Store(b, stepRe, stepIm, offset * (2 * _size / blockLength));
            return offset + 1 < gap ? a + 1 : b + 1;
        }

        private int RadixFive(int blockLength)
        {
            long[] re = Real, im = Imaginary;
            int gap = blockLength / 5, a = _index, b = a + gap, c = b + gap, d = c + gap, e = d + gap, offset = a % blockLength;
            long outerRe = re[b] + re[e], outerIm = im[b] + im[e], outerStepRe = re[b] - re[e], outerStepIm = im[b] - im[e];
            long innerRe = re[c] + re[d], innerIm = im[c] + im[d], innerStepRe = re[c] - re[d], innerStepIm = im[c] - im[d];
            long firstRe = re[a] + (((Cos72 * outerRe) + (Cos144 * innerRe)) >> TwiddleBits);
            long firstIm = im[a] + (((Cos72 * outerIm) + (Cos144 * innerIm)) >> TwiddleBits);
            long secondRe = re[a] + (((Cos144 * outerRe) + (Cos72 * innerRe)) >> TwiddleBits);
            long secondIm = im[a] + (((Cos144 * outerIm) + (Cos72 * innerIm)) >> TwiddleBits);
            long firstTurnRe = ((Sin72 * outerStepIm) + (Sin144 * innerStepIm)) >> TwiddleBits;
            long firstTurnIm = ((Sin72 * outerStepRe) + (Sin144 * innerStepRe)) >> TwiddleBits;
            long secondTurnRe = ((Sin144 * outerStepIm) - (Sin72 * innerStepIm)) >> TwiddleBits;
            long secondTurnIm = ((Sin144 * outerStepRe) - (Sin72 * innerStepRe)) >> TwiddleBits;
            int turn = offset * (2 * _size / blockLength);
            re[a] += outerRe + innerRe;
            im[a] += outerIm + innerIm;
            Store(b, firstRe + firstTurnRe, firstIm - firstTurnIm, turn);
            Store(c, secondRe + secondTurnRe, secondIm - secondTurnIm, 2 * turn);
            Store(d, secondRe - secondTurnRe, secondIm + secondTurnIm, 3 * turn);
            Store(e, firstRe - firstTurnRe, firstIm + firstTurnIm, 4 * turn);
            return offset + 1 < gap ? a + 1 : e + 1;
        }

        private void Store(int at, long re, long im, int turn)
        {
            long cos = Cosines[turn], sin = Sines[turn];
            Real[at] = ((re * cos) + (im * sin)) >> TwiddleBits;
            Imaginary[at] = ((im * cos) - (re * sin)) >> TwiddleBits;
        }
    }
}
