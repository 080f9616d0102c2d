using System;
using EdgeWave.Core.Features;

namespace EdgeWave.Core.Classifier
{
    /// <summary>A detector model: which features it reads, its thresholds, and the weights of its hidden units.</summary>
    /// <remarks>
    /// Three units share a 64-bit word, so that one multiplication serves all three. A unit's sum has a lane of 21 bits and is held
    /// 2^20 too high, so it never borrows from its neighbour: 52 products of 8-bit weights and inputs, and a bias of at most 200,000, stay within 2^20.
    /// </remarks>
    internal sealed class ClassifierModel
    {
        public const int Version = 2;

        public const int Words = 8;
        public const int Units = 3 * Words;
        public const int LaneBits = 21;
        public const int LaneZero = 1 << (LaneBits - 1);
        public const int MaxBias = 200000;
        public const int MaxInputs = 52;

        /// <summary>The output weights' fraction bits, beyond the score's 8.</summary>
        public const int OutputShift = 16;

        /// <summary>By input, the <see cref="Feature"/> that it is: first the channel's own, then the head's.</summary>
        public readonly byte[] Features = new byte[MaxInputs];

        /// <summary>By word, then by input.</summary>
        public readonly long[][] Weights = new long[Words][];

        public readonly long[] Biases = new long[Words];
        public readonly int[] OutputWeights = new int[Units];
        public readonly Thresholds Thresholds = new Thresholds();
        public int OwnInputs;
        public int Inputs;
        public int OutputBias;

        /// <summary>It was trained under the first rule, and decides by it: the two highest channels, quicker baselines, and no possible seizures.</summary>
        public bool IsVersion1;

        public ClassifierModel()
        {
            for (int word = 0; word < Words; word++)
            {
                Weights[word] = new long[MaxInputs];
            }
        }

        /// <summary>Becomes another model in place, since several stages hold this one.</summary>
        public void CopyFrom(ClassifierModel other)
        {
            Array.Copy(other.Features, 0, Features, 0, MaxInputs);
            Array.Copy(other.Weights, 0, Weights, 0, Words);
            Array.Copy(other.Biases, 0, Biases, 0, Words);
            Array.Copy(other.OutputWeights, 0, OutputWeights, 0, Units);
            Thresholds.Alarm = other.Thresholds.Alarm;
            Thresholds.Possible = other.Thresholds.Possible;
            Thresholds.FewChannelsAlarm = other.Thresholds.FewChannelsAlarm;
            Thresholds.FewChannelsPossible = other.Thresholds.FewChannelsPossible;
            OwnInputs = other.OwnInputs;
            Inputs = other.Inputs;
            OutputBias = other.OutputBias;
            IsVersion1 = other.IsVersion1;
        }
    }
}
