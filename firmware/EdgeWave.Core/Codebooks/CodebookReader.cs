using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Loading;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>Reads a personal or preictal model: its montage, its habits, its shape, each source, each waveform. docs/personal-models.md gives the layout.</summary>
    internal sealed class CodebookReader : ModelReader
    {
        public readonly CodebookModel Model = new CodebookModel();

        private const int Largest = short.MaxValue;
        private const int MaxCoefficient = 2 << Source.CoefficientBits;
        private const int UnitEnergy = Codebook.Norm * Codebook.Norm;

        private readonly PayloadReader _payload;
        private readonly Montage _montage;
        private readonly bool _isPreictal;
        private int _rate;
        private bool _isSameMontage;
        private int _habit;
        private int _waveforms;
        private int _source;
        private int _waveform;

        public CodebookReader(byte[] file, Montage montage)
        {
            _payload = new PayloadReader(file);
            _montage = montage;
            _isPreictal = ModelFile.KindOf(file) == ModelKind.Preictal;
        }

        protected override bool ReadNext()
        {
            if (_rate == 0)
            {
                Problem = ReadMontage();
            }
            else if (Model.Habits != null && _habit < Model.Habits.Examples.Length)
            {
                ReadHabit(_habit++);
            }
            else if (Model.Sources == null && Model.HeedsDefault && _payload.IsAtEnd)
            {
                Problem = ProblemSoFar();
                return false;
            }
            else if (Model.Sources == null)
            {
                Problem = ReadShape();
            }
            else if (_source < Model.Sources.Length)
            {
                ReadSource(_source++);
            }
            else if (_waveform < CodebookModel.Classes * _waveforms)
            {
                ReadWaveform(_waveform / _waveforms, _waveform++ % _waveforms);
            }
            else
            {
                Problem = Judge();
                return false;
            }

            return true;
        }

        private ModelProblem ReadMontage()
        {
            int version = _payload.Next16(1, Largest);
            if (version > (_isPreictal ? CodebookModel.PlainVersion : CodebookModel.Version))
            {
                return ModelProblem.NewerVersion;
            }

            _rate = _payload.Next16(1, Largest);
            int channels = _payload.Next16(1, Sampling.MaxChannels);
            _isSameMontage = channels == _montage.Count;
            for (int channel = 0; channel < channels; channel++)
            {
                int positive = _payload.Next16(Electrodes.None, Largest), negative = _payload.Next16(Electrodes.None, Largest);
                _isSameMontage = _isSameMontage && positive == _montage.Positive(channel) && negative == _montage.Negative(channel);
            }

            Model.HeedsDefault = version > CodebookModel.PlainVersion;
            if (Model.HeedsDefault)
            {
                int habits = _payload.Next16(0, Habits.MaxCount), radius = _payload.Next16(0, Feature.Limit);
                Model.Habits = habits == 0 ? null : new Habits(habits, radius);
            }

            return ModelProblem.None;
        }

        private void ReadHabit(int habit)
        {
            sbyte[] example = Model.Habits.Examples[habit] = new sbyte[Habits.Features.Length];
            for (int i = 0; i < example.Length; i++)
            {
                example[i] = (sbyte)_payload.Next16(-Feature.Limit, Feature.Limit);
            }
        }

        private ModelProblem ProblemSoFar() => _payload.IsSpoilt ? ModelProblem.Malformed
            : _rate != Sampling.SlowSamplesPerSecond ? ModelProblem.OtherRate
            : !_isSameMontage ? ModelProblem.OtherMontage
            : ModelProblem.None;

        private ModelProblem ReadShape()
        {
            CodebookModel model = Model;
            model.Gate = model.HeedsDefault ? _payload.Next32(LogOdds.Limit) : 0;
            model.BagWindows = _payload.Next16(1, Largest);
            model.Bias = _payload.Next32(LogOdds.Limit);
            model.Threshold = _payload.Next32(LogOdds.Limit);
            int sources = _payload.Next16(1, Largest);
            _waveforms = _payload.Next16(1, Largest);
            model.WaveformLength = _payload.Next16(1, _rate);
            model.Stride = _payload.Next16(1, 2);
            bool fits = _montage.Count <= SpatialFilters.Channels && sources <= (_isPreictal ? CodebookModel.Classes : ScoringSteps.MaxSources) && model.BagWindows <= RunningBag.MaxWindows
                && ScoringSteps.CanMatch(_waveforms, model.WaveformLength);
            ModelProblem problem = ProblemSoFar();
            problem = problem == ModelProblem.None && !fits ? ModelProblem.OverBudget : problem;
            if (problem == ModelProblem.None)
            {
                model.Sources = new Source[sources];
                model.FilterPairs = new long[(sources + 1) / 2][];
                model.ShiftsEnd = Sampling.SlowSamplesPerSecond - model.WaveformLength + 1;
                model.MatchSpan = ScoringSteps.ShiftsPerStep(_waveforms, model.WaveformLength) * model.Stride;
            }

            return problem;
        }

        private void ReadSource(int source)
        {
            PayloadReader payload = _payload;
            long[] pair = Model.FilterPairs[source / 2] ??= new long[SpatialFilters.Channels];
            int weightSum = 0;
            for (int channel = 0; channel < _montage.Count; channel++)
            {
                int weight = payload.Next16(-SpatialFilters.WeightSum, SpatialFilters.WeightSum);
                SpatialFilters.Pack(pair, source, channel, weight);
                weightSum += weight < 0 ? -weight : weight;
                Model.UsedChannels |= weight == 0 ? 0 : 1 << channel;
            }

            int sections = payload.Next16(0, Largest);
            Model.Sources[source] = new Source(payload.Next32(MaxCoefficient), payload.Next32(MaxCoefficient), payload.Next32(LogOdds.Limit), payload.Next32(LogOdds.Limit))
            {
                Baseline = Model.HeedsDefault ? new EnergyBaseline() : null,
            };
            payload.Require(weightSum <= SpatialFilters.WeightSum && sections == 1 && Model.Sources[source].IsStable);
        }

        private void ReadWaveform(int number, int waveform)
        {
            // The scorer meets the codebooks in the order of their sources.
            PayloadReader payload = _payload;
            int length = Model.WaveformLength, energy = 0;
            Codebook codebook = Model.Codebooks[number] ??=
                new Codebook(payload.Next16(number == 0 ? 0 : Model.Codebooks[0].Source, Model.Sources.Length - 1), _waveforms, length);
            codebook.Weights[waveform] = payload.Next32(LogOdds.Limit);
            for (int sample = 0; sample < length; sample++)
            {
                int value = payload.Next16(-Codebook.Norm, Codebook.Norm);
                codebook.Pack(waveform, sample, value);
                energy += value * value;
            }

            payload.Require(energy > UnitEnergy * 99 / 100 && energy < UnitEnergy * 101 / 100);
        }

        private ModelProblem Judge()
        {
            CodebookModel model = Model;
            int measured = 0, matched = 0;
            for (int source = 0; source < model.Sources.Length; source++)
            {
                bool isMatched = model.Codebooks[0].Source == source || model.Codebooks[1].Source == source;
                _payload.Require(isMatched || model.Sources[source].IsMeasured);
                measured += model.Sources[source].IsMeasured ? 1 : 0;
                matched += isMatched ? 1 : 0;
            }

            return _payload.IsSpoilt || !_payload.IsAtEnd || model.UsedChannels == 0 ? ModelProblem.Malformed
                : ScoringSteps.OfSecond(model.Sources.Length, measured, matched, _waveforms, model.WaveformLength, model.Stride) > ScoringSteps.MaxModel ? ModelProblem.OverBudget
                : ModelProblem.None;
        }
    }
}
