using EdgeWave.Core.Features;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.Classifier
{
    /// <summary>The weights of the classifier's hidden units, three to a 64-bit word so that one multiplication serves all three.</summary>
    /// <remarks>
    /// A unit's sum has a lane of 21 bits and is held 2^20 too high, so it never borrows from its neighbour:
    /// 40 products of 8-bit weights and inputs, and a bias of at most 200,000, stay within 2^20.
    /// </remarks>
    internal sealed class ClassifierModel
    {
        public const int Words = 8;
        public const int Units = 3 * Words;
        public const int LaneBits = 21;
        public const int LaneZero = 1 << (LaneBits - 1);
        public const int MaxBias = 200000;

        /// <summary>The output weights' fraction bits, beyond the score's 8.</summary>
        public const int OutputShift = 16;

        /// <summary>A channel's own inputs come first, then the context's.</summary>
        public const int InputCount = Feature.PerChannel + Feature.InContext;

        /// <summary>A byte per weight, then the unit's bias and its output weight.</summary>
        public const int UnitBytes = InputCount + 8;

        /// <summary>The input and unit counts, the score's bias, then the units.</summary>
        public const int PayloadBytes = 6 + (Units * UnitBytes);

        /// <summary>By word, then by input.</summary>
        public readonly long[][] Weights = new long[Words][];

        public readonly long[] Biases = new long[Words];
        public readonly int[] OutputWeights = new int[Units];
        public int OutputBias;

        private const int FirstUnit = ModelFile.HeaderBytes + 6;
        private const int MaxOutput = 1 << 20;

        public ClassifierModel()
        {
            for (int word = 0; word < Words; word++)
            {
                Weights[word] = new long[InputCount];
            }

            Unpack(DefaultClassifier.File());
        }

        /// <summary>Takes a file whose container is sound. A refused one changes nothing.</summary>
        public ModelProblem Load(byte[] file)
        {
            const int Start = ModelFile.HeaderBytes;
            bool isSound = ModelFile.PayloadBytes(file) == PayloadBytes && file[Start] == InputCount && file[Start + 1] == Units
                && IsWithin(file, Start + 2, MaxOutput);
            for (int unit = 0; isSound && unit < Units; unit++)
            {
                int at = FirstUnit + (unit * UnitBytes) + InputCount;
                isSound = IsWithin(file, at, MaxBias) && IsWithin(file, at + 4, MaxOutput);
            }

            if (isSound)
            {
                Unpack(file);
            }

            return isSound ? ModelProblem.None : ModelProblem.Malformed;
        }

        private static bool IsWithin(byte[] file, int at, int limit) => ModelFile.ReadInt32(file, at) / (limit + 1) == 0;

        private void Unpack(byte[] file)
        {
            OutputBias = ModelFile.ReadInt32(file, ModelFile.HeaderBytes + 2);
            for (int unit = 0; unit < Units; unit++)
            {
                int word = unit / 3, shift = unit % 3 * LaneBits, at = FirstUnit + (unit * UnitBytes);
                long[] weights = Weights[word];
                for (int input = 0; input < InputCount; input++)
                {
                    weights[input] = (shift == 0 ? 0 : weights[input]) + ((long)(sbyte)file[at + input] << shift);
                }

                Biases[word] = (shift == 0 ? 0 : Biases[word]) + ((long)(ModelFile.ReadInt32(file, at + InputCount) + LaneZero) << shift);
                OutputWeights[unit] = ModelFile.ReadInt32(file, at + InputCount + 4);
            }
        }
    }
}
