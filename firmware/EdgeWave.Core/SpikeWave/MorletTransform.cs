using System;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>The real Morlet transform of a 2 s segment at 1, 2 and 3 Hz, every 80 ms. Outside the segment the signal is zero.</summary>
    /// <remarks>
    /// In: counts within 20 bits. Out: counts, with the scale measured in 50 Hz samples, within 22 bits.
    /// The segment is first taken down to 12.5 Hz, by a low-pass whose gain of 2^11 keeps it within 31 bits, and clipped at
    /// ±8.9 mV. Each wavelet's taps are Q10 and sum to under 10,700 in size, so their product stays within 31 bits too.
    /// </remarks>
    internal sealed class MorletTransform
    {
        public const int SegmentSamples = 2 * Sampling.SlowSamplesPerSecond;
        public const int Scales = 3;
        public const int Shifts = SegmentSamples / Hop;

        /// <summary>Scale by scale from 1 Hz up. Shift b is centred on sample 1.5 + 4b of the segment.</summary>
        public readonly int[] Coefficients = new int[Scales * Shifts];

        private const int Hop = 4;

        // The low-pass smears the segment over two more coarse samples at each end, and reads 15 zeros for the last of them.
        private const int Margin = 2;
        private const int Padding = 15;
        private const int CoarseSamples = Shifts + (2 * Margin);
        private const int LastCoarse = CoarseSamples - 1;

        // A coarse sample is in units of two counts.
        private const int LowPassShift = 12;
        private const int CoarseLimit = 200000;
        private const int ProductShift = 9;
        private const int CoarsePerStep = 3;

        private readonly int[] _padded = new int[SegmentSamples + (2 * Padding)];

        // The low half holds the signal and the high half the signal reversed. The wavelet is symmetric,
        // so one multiplication serves a shift and its mirror image, which halves the work.
        private readonly long[] _coarse = new long[CoarseSamples + 1];

        // Corrected for the low-pass. Made by tests/oracles/spike_wave_tables.py.
        private readonly short[][] _wavelets =
        {
            Unfold(new short[]
            {
                681, 596, 367, 57, -249, -473, -563, -509, -342, -119, 96, 251, 317, 296,
                210, 96, -11, -87, -122, -117, -87, -46, -8, 19, 32, 32, 24,
            }),
            Unfold(new short[] { 1150, 607, -447, -954, -541, 208, 544, 324, -54, -214, -132, 3, 57, 36, 2, -11, -7 }),
            Unfold(new short[] { 1929, 55, -1604, -115, 922, 92, -366, -43, 101, 13, -19, -3, 2 }),
        };

        private int _nextCoarse;
        private int _scale;
        private int _shift;

        /// <summary>Starts on the segment that begins at <paramref name="start"/>.</summary>
        public void Begin(int[] samples, int start)
        {
            Array.Copy(samples, start, _padded, Padding, SegmentSamples);
            Array.Clear(_coarse, 0, CoarseSamples);
            _nextCoarse = _scale = _shift = 0;
        }

        /// <inheritdoc cref="Stage.Step"/>
        public bool Step()
        {
            if (_nextCoarse < CoarseSamples)
            {
                Decimate();
            }
            else
            {
                Correlate();
            }

            return _scale < Scales;
        }

        // Products are taken in pairs, so the taps, like the coarse samples, end with a spare zero.
        private static short[] Unfold(short[] fromCentre)
        {
            int reach = fromCentre.Length - 1;
            short[] taps = new short[2 * fromCentre.Length];
            for (int i = 0; i <= reach; i++)
            {
                taps[reach - i] = taps[reach + i] = fromCentre[i];
            }

            return taps;
        }

        private void Decimate()
        {
            int[] x = _padded;
            long[] coarse = _coarse;
            int first = _nextCoarse;
            int end = _nextCoarse = first + CoarsePerStep < CoarseSamples ? first + CoarsePerStep : CoarseSamples;
            for (int j = first; j < end; j++)
            {
                int n = j * Hop;
                int sample = x[n] + x[n + 17] + (5 * (x[n + 1] + x[n + 16])) + (16 * (x[n + 2] + x[n + 15]))
                    + (40 * (x[n + 3] + x[n + 14])) + (80 * (x[n + 4] + x[n + 13])) + (136 * (x[n + 5] + x[n + 12]))
                    + (200 * (x[n + 6] + x[n + 11])) + (256 * (x[n + 7] + x[n + 10])) + (290 * (x[n + 8] + x[n + 9]));
                sample = ((sample >> (LowPassShift - 1)) + 1) >> 1;
                if (sample / CoarseLimit != 0)
                {
                    sample = sample > 0 ? CoarseLimit : -CoarseLimit;
                }

                coarse[j] = coarse[j] + sample;
                coarse[LastCoarse - j] = coarse[LastCoarse - j] + ((long)sample << 32);
            }
        }

        private void Correlate()
        {
            long[] coarse = _coarse;
            short[] taps = _wavelets[_scale];
            int shift = _shift, centre = shift + Margin, reach = (taps.Length >> 1) - 1;
            int first = centre > reach ? centre - reach : 0;
            int last = centre + reach < LastCoarse ? centre + reach : LastCoarse;
            long sums = 0;
            for (int j = first, tap = first + reach - centre; j <= last; j += 2, tap += 2)
            {
                sums += (coarse[j] * taps[tap]) + (coarse[j + 1] * taps[tap + 1]);
            }

            int forward = (int)sums, row = _scale * Shifts;
            Coefficients[row + shift] = forward >> ProductShift;
            Coefficients[row + (Shifts - 1) - shift] = (int)((sums - forward) >> (32 + ProductShift));
            _shift = shift + 1;
            if (shift == Shifts / 2)
            {
                _shift = 0;
                _scale++;
            }
        }
    }
}
