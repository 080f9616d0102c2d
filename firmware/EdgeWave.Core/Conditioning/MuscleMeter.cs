using System;

namespace EdgeWave.Core.Conditioning
{
    /// <summary>Measures each channel's activity above 25 Hz, which the decimator throws away.</summary>
    /// <remarks>
    /// In: 11 frames in a row of 24-bit counts. Out: counts. The filter's taps are 8, -9, 1, 1, -9, 0, 9, -1, -1, 9, -8, over 24:
    /// a gain near 1 at 25 to 35 Hz and up to 2 at 70 to 115 Hz, 1/10 at 10 Hz, and nulls at 0, 50, 60 and 100 Hz.
    /// Only the size of its output matters, so it is worked out at one frame in ten. A second's sum stays within 30 bits.
    /// </remarks>
    internal sealed class MuscleMeter
    {
        /// <summary>False after a second in which frames were lost too often for one look. The levels are then older.</summary>
        public bool IsCurrent;

        private const int Gain = 24;

        private readonly int[] _sums;
        private readonly int[] _lastSums;
        private int _looks;
        private int _lastLooks = 1;

        public MuscleMeter(int channelCount)
        {
            _sums = new int[channelCount];
            _lastSums = new int[_sums.Length];
        }

        /// <summary>The mean size of the output in the last second.</summary>
        public int LevelOf(int channel) => _lastSums[channel] / _lastLooks;

        /// <summary>Call when the decimator lacks one frame: its last slot then still holds the frame before its first.</summary>
        public void Look(int[][] frames)
        {
            int[] f0 = frames[10], f1 = frames[0], f2 = frames[1], f3 = frames[2], f4 = frames[3];
            int[] f6 = frames[5], f7 = frames[6], f8 = frames[7], f9 = frames[8], f10 = frames[9];
            int[] sums = _sums;
            for (int c = sums.Length - 1; c >= 0; c--)
            {
                int output = ((8 * (f0[c] - f10[c])) - (9 * (f1[c] - f9[c] + f4[c] - f6[c])) + f2[c] - f8[c] + f3[c] - f7[c]) / Gain;
                sums[c] += output < 0 ? -output : output;
            }

            _looks++;
        }

        /// <summary>A second with no look leaves the levels as they were.</summary>
        public void CloseSecond()
        {
            IsCurrent = _looks > 0;
            if (IsCurrent)
            {
                Array.Copy(_sums, 0, _lastSums, 0, _sums.Length);
                Array.Clear(_sums, 0, _sums.Length);
                _lastLooks = _looks;
                _looks = 0;
            }
        }
    }
}
