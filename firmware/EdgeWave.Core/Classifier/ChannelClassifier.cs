using System;

namespace EdgeWave.Core.Classifier
{
    /// <summary>Scores each channel with one small network that also sees the whole head.</summary>
    /// <remarks>The same weights serve every channel, so any montage works, down to one channel. Out: log-odds of a seizure, times 256.</remarks>
    internal sealed class ChannelClassifier : Stage
    {
        public const int ScoreUnit = 256;

        public readonly ClassifierModel Model;
        public readonly int[] Scores;

        /// <summary>A bit per channel to score.</summary>
        public int Channels;

        private const int InputsPerStep = 10;
        private const int ContextRow = -1;

        private readonly int[][] _inputs;
        private readonly int[] _context;
        private readonly long[] _contextSums = new long[ClassifierModel.Words];
        private readonly long[] _sums = new long[ClassifierModel.Words];
        private int _row;
        private int _input;

        /// <summary>Reads each channel's features, and the head's.</summary>
        public ChannelClassifier(ClassifierModel model, int[][] inputs, int[] context)
        {
            Model = model;
            _inputs = inputs;
            _context = context;
            Scores = new int[inputs.Length];
        }

        public override void Begin()
        {
            _row = ContextRow;
            _input = Model.OwnInputs;
            Array.Copy(Model.Biases, 0, _sums, 0, ClassifierModel.Words);
        }

        public override bool Step()
        {
            int row = _row, end = row == ContextRow ? Model.Inputs : Model.OwnInputs;
            if (_input < end)
            {
                Accumulate(row == ContextRow ? _context : _inputs[row], end);
                return true;
            }

            if (row == ContextRow)
            {
                Array.Copy(_sums, 0, _contextSums, 0, ClassifierModel.Words);
            }
            else
            {
                Scores[row] = Model.OutputBias + Output();
            }

            do
            {
                row++;
            }
            while (row < _inputs.Length && (Channels & (1 << row)) == 0);

            _row = row;
            _input = 0;
            Array.Copy(_contextSums, 0, _sums, 0, ClassifierModel.Words);
            return row < _inputs.Length;
        }

        // The eight words are written out so that they stay in locals.
        private void Accumulate(int[] features, int endInput)
        {
            byte[] featureOf = Model.Features;
            long[][] weights = Model.Weights;
            long[] w0 = weights[0], w1 = weights[1], w2 = weights[2], w3 = weights[3], w4 = weights[4], w5 = weights[5], w6 = weights[6], w7 = weights[7];
            long[] sums = _sums;
            long s0 = sums[0], s1 = sums[1], s2 = sums[2], s3 = sums[3], s4 = sums[4], s5 = sums[5], s6 = sums[6], s7 = sums[7];
            int at = _input, end = _input = at + InputsPerStep < endInput ? at + InputsPerStep : endInput;
            do
            {
                long input = features[featureOf[at]];
                s0 += w0[at] * input;
                s1 += w1[at] * input;
                s2 += w2[at] * input;
                s3 += w3[at] * input;
                s4 += w4[at] * input;
                s5 += w5[at] * input;
                s6 += w6[at] * input;
                s7 += w7[at] * input;
            }
            while (++at < end);

            sums[0] = s0;
            sums[1] = s1;
            sums[2] = s2;
            sums[3] = s3;
            sums[4] = s4;
            sums[5] = s5;
            sums[6] = s6;
            sums[7] = s7;
        }

        // A lane's top bit says that its unit is above zero, and the bits below are then its value.
        private int Output()
        {
            const int Bits = ClassifierModel.LaneBits, Zero = ClassifierModel.LaneZero;
            int[] weights = Model.OutputWeights;
            long output = 0;
            int unit = 0;
            foreach (long word in _sums)
            {
                if ((word & Zero) != 0)
                {
                    output += (word & (Zero - 1)) * weights[unit];
                }

                if ((word & ((long)Zero << Bits)) != 0)
                {
                    output += ((word >> Bits) & (Zero - 1)) * weights[unit + 1];
                }

                if ((word & ((long)Zero << (2 * Bits))) != 0)
                {
                    output += ((word >> (2 * Bits)) & (Zero - 1)) * weights[unit + 2];
                }

                unit += 3;
            }

            return (int)(output >> ClassifierModel.OutputShift);
        }
    }
}
