using System;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>Finds the waveform and shift with the largest cosine to a second of signal (equation 3 of the codebook paper).</summary>
    /// <remarks>The second is scaled to a norm of 2,000. By Cauchy-Schwarz its dot product with a waveform then fits a lane of 21 bits.</remarks>
    internal sealed class WaveformMatcher
    {
        public const int ShortWaveform = 8;
        public const int LongWaveform = 16;

        /// <summary>The best waveform since the last match at shift 0.</summary>
        public int Best;

        private const long ScaledNorm = 2000;
        private const int ScaleBits = 40;
        private const long Half = 1L << (ScaleBits - 1);

        // The sum of squares before each sample, so that a segment's is one subtraction.
        private readonly int[] _energyBefore = new int[Sampling.SlowSamplesPerSecond + 1];
        private readonly int[] _segment;
        private long _scale;
        private long _bestFit;

        public WaveformMatcher(int length) => _segment = new int[length];

        public void SetNorm(long norm) => _scale = (ScaledNorm << ScaleBits) / (norm + 1);

        /// <summary>Scales samples <paramref name="from"/> up to <paramref name="to"/> of the newest second, and moves them to those places.</summary>
        public void Scale(int[] signal, int from, int to)
        {
            int[] energyBefore = _energyBefore;
            int energy = energyBefore[from];
            long scale = _scale;
            do
            {
                int x = signal[from] = (int)(((signal[from + Source.WarmUpSamples] * scale) + Half) >> ScaleBits);
                energyBefore[++from] = energy += x * x;
            }
            while (from < to);
        }

        /// <summary>Tries every waveform at each <paramref name="stride"/>th shift from <paramref name="shift"/> up to <paramref name="to"/>.</summary>
        public void Match(long[][] groups, int[] scaled, int shift, int to, int stride)
        {
            int[] x = _segment, energyBefore = _energyBefore;
            int length = x.Length;
            if (shift == 0)
            {
                _bestFit = long.MinValue;
            }

            do
            {
                // The copy is native, and lets the unrolled sums use constant indices.
                Array.Copy(scaled, shift, x, 0, length);
                long largest = long.MinValue;
                int waveform = 0, group = 0;
                do
                {
                    long[] w = groups[group];
                    long dots = (w[0] * x[0]) + (w[1] * x[1]) + (w[2] * x[2]) + (w[3] * x[3])
                        + (w[4] * x[4]) + (w[5] * x[5]) + (w[6] * x[6]) + (w[7] * x[7]);
                    if (length == LongWaveform)
                    {
                        dots += (w[8] * x[8]) + (w[9] * x[9]) + (w[10] * x[10]) + (w[11] * x[11])
                            + (w[12] * x[12]) + (w[13] * x[13]) + (w[14] * x[14]) + (w[15] * x[15]);
                    }

                    // Each lane is compared at the top of a long, where its sign is the long's.
                    long first = dots << (64 - Codebook.LaneBits), second = dots << (64 - (2 * Codebook.LaneBits));
                    int lane = 0;
                    if (second > first)
                    {
                        first = second;
                        lane = 1;
                    }

                    dots <<= 64 - (3 * Codebook.LaneBits);
                    if (dots > first)
                    {
                        first = dots;
                        lane = 2;
                    }

                    if (first > largest)
                    {
                        largest = first;
                        waveform = (group * Codebook.Lanes) + lane;
                    }
                }
                while (++group < groups.Length);

                // The cosine's signed square ranks alike, and needs no root.
                largest >>= 64 - Codebook.LaneBits;
                long fit = largest * (largest < 0 ? -largest : largest) / (energyBefore[shift + length] - energyBefore[shift] + 1);
                if (fit > _bestFit)
                {
                    _bestFit = fit;
                    Best = waveform;
                }
            }
            while ((shift += stride) < to);
        }
    }
}
