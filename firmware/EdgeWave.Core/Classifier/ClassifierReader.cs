using System;
using EdgeWave.Core.Features;
using EdgeWave.Core.Loading;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.Classifier
{
    /// <summary>Reads a detector model of either version. docs/formats.md gives the file.</summary>
    internal sealed class ClassifierReader : ModelReader
    {
        public readonly ClassifierModel Model = new ClassifierModel();

        private const int Start = ModelFile.HeaderBytes;
        private const int MaxOutput = 1 << 20;
        private const int InputsPerStep = 26;

        // Both versions start with the counts of inputs and units and the score's bias. Version 2 goes on with these.
        private const int OwnInputsAt = Start + 6;
        private const int ThresholdsAt = OwnInputsAt + 1;
        private const int FeaturesAt = ThresholdsAt + 8;

        // A unit is a byte per weight, then its bias and its output weight.
        private const int UnitTailBytes = 8;

        // Version 1 reads the features in order, as far as these.
        private const int Version1OwnInputs = Feature.OnTop + 1;
        private const int Version1Inputs = Version1OwnInputs + Feature.Connection + 1;
        private const int Version1Threshold = ChannelClassifier.ScoreUnit * 5 / 8;

        private readonly byte[] _file;
        private int _unitAt;
        private int _unit;
        private int _input;

        public ClassifierReader(byte[] file) => _file = file;

        public static ClassifierModel Default()
        {
            var reader = new ClassifierReader(DefaultClassifier.File());
            reader.ReadAll();
            return reader.Model;
        }

        protected override bool ReadNext()
        {
            bool isSound = _unitAt == 0 ? ReadLayout() : _input < Model.Inputs ? ReadWeights() : ReadUnitTail();
            Problem = isSound ? ModelProblem.None : ModelProblem.Malformed;
            return _unit < ClassifierModel.Units;
        }

        private bool IsWithin(int at, int limit) => ModelFile.ReadInt32(_file, at) / (limit + 1) == 0;

        private bool ReadLayout()
        {
            // The checksum follows even an empty payload, so its first byte can be read.
            byte[] file = _file;
            int inputs = Model.Inputs = file[Start];
            bool isVersion1 = Model.IsVersion1 = ModelFile.VersionOf(file) == 1;
            _unitAt = isVersion1 ? OwnInputsAt : FeaturesAt + inputs;
            if (_unitAt + (ClassifierModel.Units * (inputs + UnitTailBytes)) != file.Length - ModelFile.ChecksumBytes
                || file[Start + 1] != ClassifierModel.Units || !IsWithin(Start + 2, MaxOutput))
            {
                return false;
            }

            Model.OutputBias = ModelFile.ReadInt32(file, Start + 2);
            return isVersion1 ? inputs == Version1Inputs && TakeVersion1Layout() : inputs <= ClassifierModel.MaxInputs && ReadVersion2Layout();
        }

        private bool ReadVersion2Layout()
        {
            byte[] file = _file;
            Thresholds thresholds = Model.Thresholds;
            Model.OwnInputs = file[OwnInputsAt];
            Array.Copy(file, FeaturesAt, Model.Features, 0, Model.Inputs);
            thresholds.Alarm = ModelFile.ReadInt16(file, ThresholdsAt);
            thresholds.Possible = ModelFile.ReadInt16(file, ThresholdsAt + 2);
            thresholds.FewChannelsAlarm = ModelFile.ReadInt16(file, ThresholdsAt + 4);
            thresholds.FewChannelsPossible = ModelFile.ReadInt16(file, ThresholdsAt + 6);
            foreach (byte feature in Model.Features)
            {
                if (feature >= Feature.Count)
                {
                    return false;
                }
            }

            return Model.OwnInputs <= Model.Inputs;
        }

        private bool TakeVersion1Layout()
        {
            byte[] features = Model.Features;
            Thresholds thresholds = Model.Thresholds;
            Model.OwnInputs = Version1OwnInputs;
            for (int input = 0; input < Version1Inputs; input++)
            {
                features[input] = (byte)(input < Version1OwnInputs ? input : input - Version1OwnInputs);
            }

            thresholds.Alarm = Version1Threshold;
            thresholds.FewChannelsAlarm = Version1Threshold + ChannelClassifier.ScoreUnit;
            thresholds.Possible = thresholds.FewChannelsPossible = Thresholds.Never;
            return true;
        }

        private bool ReadWeights()
        {
            byte[] file = _file;
            long[] weights = Model.Weights[_unit / 3];
            int shift = _unit % 3 * ClassifierModel.LaneBits, at = _unitAt, input = _input;
            for (int end = _input = input + InputsPerStep < Model.Inputs ? input + InputsPerStep : Model.Inputs; input < end; input++)
            {
                weights[input] += (long)(sbyte)file[at + input] << shift;
            }

            return true;
        }

        private bool ReadUnitTail()
        {
            int at = _unitAt + Model.Inputs, unit = _unit++;
            Model.Biases[unit / 3] += (long)(ModelFile.ReadInt32(_file, at) + ClassifierModel.LaneZero) << (unit % 3 * ClassifierModel.LaneBits);
            Model.OutputWeights[unit] = ModelFile.ReadInt32(_file, at + 4);
            _unitAt = at + UnitTailBytes;
            _input = 0;
            return IsWithin(at, ClassifierModel.MaxBias) && IsWithin(at + 4, MaxOutput);
        }
    }
}
