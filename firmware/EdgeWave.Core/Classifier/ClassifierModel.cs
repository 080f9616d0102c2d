using System;
using EdgeWave.Core.Features;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.Classifier
{
    /// <summary>A detector model: which features it reads, its thresholds, and the weights of its hidden units. docs/formats.md gives the file.</summary>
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

        private const int Start = ModelFile.HeaderBytes;
        private const int MaxOutput = 1 << 20;

        // Both versions start with the counts of inputs and units and the score's bias. Version 2 goes on with these.
        private const int OwnInputsAt = Start + 6;
        private const int ThresholdsAt = OwnInputsAt + 1;
        private const int FeaturesAt = ThresholdsAt + 8;

        // Version 1 reads the features in order, as far as these.
        private const int Version1OwnInputs = Feature.OnTop + 1;
        private const int Version1Inputs = Version1OwnInputs + Feature.Connection + 1;
        private const int Version1Threshold = ChannelClassifier.ScoreUnit * 5 / 8;

        public ClassifierModel()
        {
            for (int word = 0; word < Words; word++)
            {
                Weights[word] = new long[MaxInputs];
            }

            Unpack(DefaultClassifier.File());
        }

        /// <summary>Takes a file whose container is sound. A refused one changes nothing.</summary>
        public ModelProblem Load(byte[] file)
        {
            if (!IsSound(file))
            {
                return ModelProblem.Malformed;
            }

            Unpack(file);
            return ModelProblem.None;
        }

        private static bool IsSound(byte[] file)
        {
            // The checksum follows even an empty payload, so its first byte can be read.
            int inputs = file[Start], end = file.Length - ModelFile.ChecksumBytes;
            bool isVersion1 = ModelFile.VersionOf(file) == 1;
            bool isSound = UnitAt(file, Units) == end && file[Start + 1] == Units && IsWithin(file, Start + 2, MaxOutput)
                && (isVersion1 ? inputs == Version1Inputs : inputs <= MaxInputs && file[OwnInputsAt] <= inputs);
            for (int input = 0; isSound && !isVersion1 && input < inputs; input++)
            {
                isSound = file[FeaturesAt + input] < Feature.Count;
            }

            for (int unit = 0; isSound && unit < Units; unit++)
            {
                int at = UnitAt(file, unit) + inputs;
                isSound = IsWithin(file, at, MaxBias) && IsWithin(file, at + 4, MaxOutput);
            }

            return isSound;
        }

        // A unit is a byte per weight, then its bias and its output weight.
        private static int UnitAt(byte[] file, int unit) =>
            (ModelFile.VersionOf(file) == 1 ? OwnInputsAt : FeaturesAt + file[Start]) + (unit * (file[Start] + 8));

        private static bool IsWithin(byte[] file, int at, int limit) => ModelFile.ReadInt32(file, at) / (limit + 1) == 0;

        private void Unpack(byte[] file)
        {
            int inputs = Inputs = file[Start];
            OutputBias = ModelFile.ReadInt32(file, Start + 2);
            IsVersion1 = ModelFile.VersionOf(file) == 1;
            if (IsVersion1)
            {
                TakeVersion1Layout();
            }
            else
            {
                ReadLayout(file);
            }

            for (int unit = 0; unit < Units; unit++)
            {
                int word = unit / 3, shift = unit % 3 * LaneBits, at = UnitAt(file, unit);
                long[] weights = Weights[word];
                for (int input = 0; input < inputs; input++)
                {
                    weights[input] = (shift == 0 ? 0 : weights[input]) + ((long)(sbyte)file[at + input] << shift);
                }

                Biases[word] = (shift == 0 ? 0 : Biases[word]) + ((long)(ModelFile.ReadInt32(file, at + inputs) + LaneZero) << shift);
                OutputWeights[unit] = ModelFile.ReadInt32(file, at + inputs + 4);
            }
        }

        private void ReadLayout(byte[] file)
        {
            OwnInputs = file[OwnInputsAt];
            Array.Copy(file, FeaturesAt, Features, 0, Inputs);
            Thresholds.Alarm = ModelFile.ReadInt16(file, ThresholdsAt);
            Thresholds.Possible = ModelFile.ReadInt16(file, ThresholdsAt + 2);
            Thresholds.FewChannelsAlarm = ModelFile.ReadInt16(file, ThresholdsAt + 4);
            Thresholds.FewChannelsPossible = ModelFile.ReadInt16(file, ThresholdsAt + 6);
        }

        private void TakeVersion1Layout()
        {
            OwnInputs = Version1OwnInputs;
            for (int input = 0; input < Version1Inputs; input++)
            {
                Features[input] = (byte)(input < Version1OwnInputs ? input : input - Version1OwnInputs);
            }

            Thresholds.Alarm = Version1Threshold;
            Thresholds.FewChannelsAlarm = Version1Threshold + ChannelClassifier.ScoreUnit;
            Thresholds.Possible = Thresholds.FewChannelsPossible = Thresholds.Never;
        }
    }
}
