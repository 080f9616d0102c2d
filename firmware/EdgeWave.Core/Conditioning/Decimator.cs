namespace EdgeWave.Core.Conditioning
{
    /// <summary>Takes 250 Hz frames down to 50 Hz, without mains or electrode drift.</summary>
    /// <remarks>
    /// In: 24-bit counts. Out: counts within <see cref="Sampling.FilteredLimitCounts"/>.
    /// The low-pass is a boxcar of 5 (a null at 50 Hz) and two of 4 (nulls at 62.5 Hz). It takes either mains
    /// down by 54 dB or more with the chip's clock 2 % off, before 60 Hz can fold to 10 Hz. Its gain of 80 keeps
    /// a sum within 30 bits, and a sum less the drift within 31.
    /// </remarks>
    internal sealed class Decimator
    {
        public const int Taps = 11;

        /// <summary>The last frames, oldest first. The front end writes the newest five.</summary>
        public int[][] Frames;

        /// <summary>Per channel, the sum of the output's absolute steps since the reader cleared it.</summary>
        public readonly int[] LineLength;

        /// <summary>A bit per channel that lay at the converter's rail since the reader cleared it.</summary>
        public int SaturatedChannels;

        /// <summary>From here on a count is taken to lie at the converter's rail.</summary>
        public const int RailCounts = Sampling.FullScaleCounts / 100 * 99;

        private const int Gain = 80;
        private const int RailScaled = RailCounts * Gain;

        // The corner is rate / (2 pi 2^shift): 0.5 Hz, below the slowest seizure rhythm.
        private const int DriftShift = 4;

        private const int Unsettled = int.MinValue;

        private readonly int[] _driftScaled;
        private readonly int[][] _output;

        // The same frames in each order that they take, since storing a reference is dear.
        private readonly int[][][] _orders = new int[Taps][][];
        private int _order;

        public Decimator(SlidingWindow output)
        {
            _output = output.Channels;
            _driftScaled = new int[_output.Length];
            LineLength = new int[_output.Length];
            for (int order = 0; order < Taps; order++)
            {
                _orders[order] = new int[Taps][];
                for (int tap = 0; tap < Taps; tap++)
                {
                    _orders[order][tap] = order == 0 ? new int[_output.Length] : _orders[order - 1][(tap + Sampling.Decimation) % Taps];
                }
            }

            Frames = _orders[0];
            Settle(-1);
        }

        /// <summary>Takes the next output of these channels as their offset, which may be tens of millivolts and would ring for seconds.</summary>
        public void Settle(int channels)
        {
            for (int channel = 0; channel < _driftScaled.Length; channel++)
            {
                if ((channels & (1 << channel)) != 0)
                {
                    _driftScaled[channel] = Unsettled;
                }
            }
        }

        /// <summary>Writes one sample of each channel at <paramref name="position"/>.</summary>
        public void Emit(int position)
        {
            // One loop does all the work on a sample, from locals: calls and field loads are dear.
            int[][] frames = Frames;
            int[] f0 = frames[0], f1 = frames[1], f2 = frames[2], f3 = frames[3], f4 = frames[4], f5 = frames[5];
            int[] f6 = frames[6], f7 = frames[7], f8 = frames[8], f9 = frames[9], f10 = frames[10];
            int[] drift = _driftScaled, lineLength = LineLength;
            int[][] output = _output;
            int before = position - 1;
            for (int c = output.Length - 1; c >= 0; c--)
            {
                int sum = f0[c] + f10[c] + (3 * (f1[c] + f9[c])) + (6 * (f2[c] + f8[c]))
                    + (10 * (f3[c] + f7[c])) + (13 * (f4[c] + f6[c])) + (14 * f5[c]);
                if (sum / RailScaled != 0)
                {
                    SaturatedChannels |= 1 << c;
                }

                int offset = drift[c];
                if (offset == Unsettled)
                {
                    offset = sum;
                }

                sum -= offset;
                drift[c] = offset + (sum >> DriftShift);
                sum /= Gain;
                if (sum / Sampling.FilteredLimitCounts != 0)
                {
                    sum = sum > 0 ? Sampling.FilteredLimitCounts : -Sampling.FilteredLimitCounts;
                }

                int[] samples = output[c];
                samples[position] = sum;
                sum -= samples[before];
                lineLength[c] += sum < 0 ? -sum : sum;
            }
        }

        /// <summary>Makes room for five more frames, and returns <see cref="Frames"/>.</summary>
        public int[][] Advance() => Frames = _orders[_order = (_order + 1) % Taps];
    }
}
