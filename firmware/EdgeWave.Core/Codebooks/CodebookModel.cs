using EdgeWave.Core.Head;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>A personal or preictal model, checked and unpacked. docs/personal-models.md gives the layout.</summary>
    internal sealed class CodebookModel
    {
        public const int Version = 1;

        /// <summary>There is a codebook for each.</summary>
        public const int Classes = 2;

        public readonly Codebook[] Codebooks = new Codebook[Classes];

        /// <summary>[source / 2][channel], packed by <see cref="SpatialFilters"/>.</summary>
        public long[][] FilterPairs;

        public Source[] Sources;

        /// <summary>A bit per channel that has a weight in any filter.</summary>
        public int UsedChannels;

        public int BagWindows;

        /// <summary>Each window's part of the bias, in <see cref="LogOdds"/>.</summary>
        public int Bias;

        public int Threshold;

        public int WaveformLength;

        /// <summary>The samples between the shifts that are tried.</summary>
        public int Stride;

        /// <summary>One past the last shift.</summary>
        public int ShiftsEnd;

        /// <summary>The shifts that one step moves on by, and what it costs.</summary>
        public int MatchSpan;

        public int MatchInstructions;

        private const int Largest = short.MaxValue;
        private const int MaxCoefficient = 2 << Source.CoefficientBits;
        private const int UnitEnergy = Codebook.Norm * Codebook.Norm;

        /// <summary>Fills this model from a file whose container is sound. After a problem it is of no use.</summary>
        public ModelProblem Read(byte[] file, Montage montage)
        {
            var reader = new PayloadReader(file);
            if (reader.Next16(1, Largest) > Version)
            {
                return ModelProblem.NewerVersion;
            }

            int rate = reader.Next16(1, Largest);
            bool isSameMontage = ReadMontage(reader, montage);
            BagWindows = reader.Next16(1, Largest);
            Bias = reader.Next32(LogOdds.Limit);
            Threshold = reader.Next32(LogOdds.Limit);
            int sources = reader.Next16(1, Largest);
            int waveforms = reader.Next16(1, Largest);
            WaveformLength = reader.Next16(1, rate);
            Stride = reader.Next16(1, 2);
            int maxSources = ModelFile.KindOf(file) == ModelKind.Preictal ? Classes : ScoringCost.MaxSources;
            bool fits = montage.Count <= SpatialFilters.Channels && sources <= maxSources && BagWindows <= RunningBag.MaxWindows
                && ScoringCost.CanMatch(waveforms, WaveformLength);
            return reader.IsSpoilt ? ModelProblem.Malformed
                : rate != Sampling.SlowSamplesPerSecond ? ModelProblem.OtherRate
                : !isSameMontage ? ModelProblem.OtherMontage
                : !fits ? ModelProblem.OverBudget
                : ReadBody(reader, montage.Count, sources, waveforms);
        }

        private static bool ReadMontage(PayloadReader reader, Montage montage)
        {
            int channels = reader.Next16(1, Sampling.MaxChannels);
            bool isSame = channels == montage.Count;
            for (int channel = 0; channel < channels; channel++)
            {
                int positive = reader.Next16(Electrodes.None, Largest), negative = reader.Next16(Electrodes.None, Largest);
                isSame = isSame && positive == montage.Positive(channel) && negative == montage.Negative(channel);
            }

            return isSame;
        }

        private ModelProblem ReadBody(PayloadReader reader, int channels, int sources, int waveforms)
        {
            Sources = new Source[sources];
            FilterPairs = new long[(sources + 1) / 2][];
            for (int source = 0; source < sources; source++)
            {
                ReadSource(reader, source, channels);
            }

            // The scorer meets the codebooks in the order of their sources.
            Codebooks[0] = ReadCodebook(reader, 0, waveforms);
            Codebooks[1] = ReadCodebook(reader, Codebooks[0].Source, waveforms);

            int measured = 0, matched = 0;
            for (int source = 0; source < sources; source++)
            {
                bool isMatched = Codebooks[0].Source == source || Codebooks[1].Source == source;
                reader.Require(isMatched || Sources[source].IsMeasured);
                measured += Sources[source].IsMeasured ? 1 : 0;
                matched += isMatched ? 1 : 0;
            }

            int shiftsPerStep = ScoringCost.ShiftsPerStep(waveforms, WaveformLength);
            ShiftsEnd = Sampling.SlowSamplesPerSecond - WaveformLength + 1;
            MatchSpan = shiftsPerStep * Stride;
            MatchInstructions = ScoringCost.MatchStep + (shiftsPerStep * ScoringCost.OfShift(waveforms, WaveformLength));
            return reader.IsSpoilt || !reader.IsAtEnd || UsedChannels == 0 ? ModelProblem.Malformed
                : ScoringCost.OfSecond(sources, measured, matched, waveforms, WaveformLength, Stride) > ScoringCost.MaxModel ? ModelProblem.OverBudget
                : ModelProblem.None;
        }

        private void ReadSource(PayloadReader reader, int source, int channels)
        {
            long[] pair = FilterPairs[source / 2] ??= new long[SpatialFilters.Channels];
            int weightSum = 0;
            for (int channel = 0; channel < channels; channel++)
            {
                int weight = reader.Next16(-SpatialFilters.WeightSum, SpatialFilters.WeightSum);
                SpatialFilters.Pack(pair, source, channel, weight);
                weightSum += weight < 0 ? -weight : weight;
                UsedChannels |= weight == 0 ? 0 : 1 << channel;
            }

            int sections = reader.Next16(0, Largest);
            Sources[source] = new Source(reader.Next32(MaxCoefficient), reader.Next32(MaxCoefficient), reader.Next32(LogOdds.Limit), reader.Next32(LogOdds.Limit));
            reader.Require(weightSum <= SpatialFilters.WeightSum && sections == 1 && Sources[source].IsStable);
        }

        private Codebook ReadCodebook(PayloadReader reader, int leastSource, int waveforms)
        {
            var codebook = new Codebook(reader.Next16(leastSource, Sources.Length - 1), waveforms, WaveformLength);
            for (int waveform = 0; waveform < waveforms; waveform++)
            {
                codebook.Weights[waveform] = reader.Next32(LogOdds.Limit);
                int energy = 0;
                for (int sample = 0; sample < WaveformLength; sample++)
                {
                    int value = reader.Next16(-Codebook.Norm, Codebook.Norm);
                    codebook.Pack(waveform, sample, value);
                    energy += value * value;
                }

                reader.Require(energy > UnitEnergy * 99 / 100 && energy < UnitEnergy * 101 / 100);
            }

            return codebook;
        }
    }
}
