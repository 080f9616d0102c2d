using System;
using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Features
{
    /// <summary>Describes each channel that was just transformed, for the classifier; <see cref="Feature"/> lists how.</summary>
    /// <remarks>Measures are 256 log2. Each input moves half the way to its measure in a second, and is cut to <see cref="Feature.Limit"/>.</remarks>
    internal sealed class ChannelFeatures : Stage
    {
        public readonly int[][] Inputs;

        /// <summary>Per channel, <see cref="Feature.LevelRise"/> before smoothing.</summary>
        public readonly int[] LevelRises;

        /// <summary>Two of the features again, by channel, for <see cref="Field"/>.</summary>
        public readonly int[] SmoothLevelRises;

        public readonly int[] BandRises;

        public readonly byte[] RhythmBins;
        public readonly Baselines Baselines;
        public readonly ConvulsionSigns Convulsion;

        /// <summary>A bit per channel that has been good ever since it was last described.</summary>
        public int Channels;

        private const int Doubling = IntegerMath.LogUnit;
        private const int InputShift = 5;

        // About 25 µV rms, which centres the size on zero.
        private const int UsualLogTotal = 32 * Doubling;

        private const int HighestBandRise = 3 * Doubling;

        // About the chip's own noise, under which a recording that was filtered or sampled slowly tells nothing.
        private const int MuscleFloor = Sampling.CountsPerMillivolt * 15 / 100000;

        // Centres the muscle's share on zero: the line length is a sum of 125 steps.
        private const int UsualMuscleShare = -16 * Doubling;

        private readonly FrontEnd _frontEnd;
        private readonly Spectrum _spectrum;
        private readonly BandProfile _bands;
        private readonly SpectrumLikeness _likeness;
        private readonly Trends _trends;
        private readonly int[] _levels = new int[Baselines.Levels];
        private readonly int[] _measures = new int[Feature.Steadiness + 1];
        private int _channel;
        private int _step;
        private int _describedLastSecond;
        private int _described;
        private int _lineLength;
        private int _muscle;
        private int _secondsPassed;
        private int _secondsLearnt;

        public ChannelFeatures(FrontEnd frontEnd, Spectrum spectrum, Montage montage)
        {
            _frontEnd = frontEnd;
            _spectrum = spectrum;
            _bands = new BandProfile(spectrum);
            _likeness = new SpectrumLikeness(_bands, montage.Count);
            Baselines = new Baselines(montage.Count);
            Convulsion = new ConvulsionSigns(montage.Count);
            _trends = new Trends(montage.Count);
            LevelRises = new int[montage.Count];
            BandRises = new int[montage.Count];
            SmoothLevelRises = new int[montage.Count];
            RhythmBins = new byte[montage.Count];
            Inputs = new int[montage.Count][];
            for (int channel = 0; channel < Inputs.Length; channel++)
            {
                Inputs[channel] = new int[Feature.Count];
                ChannelPlaces.Describe(montage, channel, Inputs[channel]);
            }
        }

        public override void Begin()
        {
            Channels &= _frontEnd.Quality.GoodChannels;
            _describedLastSecond = _described;
            _described = 0;
            _likeness.BeginSecond();
            BeginChannel(0);
        }

        public override bool Step()
        {
            // Long and short steps alternate, so that no two long ones share a frame.
            int channel = _channel;
            switch (channel < Inputs.Length ? _step++ : -1)
            {
                case 0:
                    _bands.Add(channel, 0);
                    _bands.Add(channel, 1);
                    return true;
                case 1:
                    _bands.Add(channel, 2);
                    _bands.Add(channel, 3);
                    return true;
                case 2:
                    _bands.Add(channel, 6);
                    return true;
                case 3:
                    _bands.Add(channel, 4);
                    return true;
                case 4:
                    MeasureLineLength(channel);
                    return true;
                case 5:
                    _bands.Add(channel, 5);
                    return true;
                case 6:
                    MeasureSpectrum(channel);
                    _step += _likeness.IsDue(channel) ? 0 : 1;
                    return true;
                case 7:
                    Inputs[channel][Feature.Likeness] = _likeness.Compare(channel);
                    return true;
                case 8:
                    MeasureMuscle(channel);
                    MeasureRises(channel);
                    return true;
                case 9:
                    Smooth(channel);
                    Complete(channel);
                    return BeginChannel(channel + 1);
                default:
                    return false;
            }
        }

        private bool BeginChannel(int channel)
        {
            while (channel < Inputs.Length && (_spectrum.Channels & (1 << channel)) == 0)
            {
                channel++;
            }

            _channel = channel;
            _step = 0;
            return channel < Inputs.Length;
        }

        private void MeasureLineLength(int channel)
        {
            int[] halves = _frontEnd.HalfSecondLineLengths, measures = _measures, powers = _bands.LogPowers;
            int count = Inputs.Length, calmest = int.MaxValue, busiest = 0, whole = 0;
            for (int at = channel + ((FrontEnd.HalfSecondsKept - 1) * count); at >= 0; at -= count)
            {
                int length = halves[at];
                calmest = length < calmest ? length : calmest;
                busiest = length > busiest ? length : busiest;
                whole += length;
            }

            _levels[Baselines.LineLength] = _levels[Baselines.SlowLineLength] = 2 * IntegerMath.Log2(_lineLength = whole);
            _levels[Baselines.BandPower] = (powers[1] + powers[2] + powers[3] + powers[4]) >> 2;
            measures[Feature.Steadiness] = 4 * (IntegerMath.Log2(calmest) - IntegerMath.Log2(busiest) + Doubling);
        }

        private void MeasureSpectrum(int channel)
        {
            int[] powers = _bands.LogPowers, measures = _measures;
            int total = _bands.LogTotal;
            for (int band = 0; band < Feature.Bands; band++)
            {
                measures[Feature.BandShare + band] = powers[band] - total + (4 * Doubling);
            }

            measures[Feature.Size] = total - UsualLogTotal;
            measures[Feature.Peakiness] = 4 * (_bands.MeasurePeakShare() + (2 * Doubling));
            measures[Feature.RhythmFrequency] = 3 * (IntegerMath.Log2(_bands.PeakBin) - (4 * Doubling));
            RhythmBins[channel] = (byte)_bands.PeakBin;
        }

        private void MeasureMuscle(int channel)
        {
            int[] levels = _levels, inputs = Inputs[channel];
            int muscle = _muscle = _frontEnd.Muscle.LevelOf(channel);
            int secondsPassed = _secondsPassed = (_describedLastSecond & (1 << channel)) != 0 ? 1 : 2, parts = 2 * secondsPassed;
            levels[Baselines.Muscle] = 2 * IntegerMath.Log2(muscle + MuscleFloor);
            int share = levels[Baselines.Muscle] - levels[Baselines.LineLength] - UsualMuscleShare;
            inputs[Feature.MuscleShare] = IntegerMath.Clamp((inputs[Feature.MuscleShare] + (((parts - 1) * share) >> InputShift)) / parts, Feature.Limit);
        }

        private void MeasureRises(int channel)
        {
            int[] levels = _levels;
            Array.Copy(_bands.LogPowers, 1, levels, Baselines.FirstBand, Baselines.Bands);
            _secondsLearnt = Baselines.Subtract(channel, levels, _secondsPassed);
            _measures[Feature.LineLengthRise] = levels[Baselines.LineLength];
            _measures[Feature.LevelRise] = LevelRises[channel] = levels[Baselines.BandPower];
            Convulsion.Observe(channel, _muscle, _frontEnd.Muscle.IsCurrent, _lineLength, levels);
        }

        private void Smooth(int channel)
        {
            int[] measures = _measures, inputs = Inputs[channel];
            int parts = 2 * _secondsPassed, newParts = parts - 1;
            for (int i = 0; i <= Feature.Steadiness; i++)
            {
                int input = (inputs[i] + ((newParts * measures[i]) >> InputShift)) / parts;
                inputs[i] = input / Feature.Limit == 0 ? input : input > 0 ? Feature.Limit : -Feature.Limit;
            }
        }

        private void Complete(int channel)
        {
            int[] inputs = Inputs[channel];
            int[] levels = _levels;
            int highest = int.MinValue, parts = 2 * _secondsPassed;
            for (int at = Baselines.FirstBand; at < Baselines.Levels; at++)
            {
                highest = levels[at] > highest ? levels[at] : highest;
            }

            highest = (parts - 1) * 2 * IntegerMath.Clamp(highest, HighestBandRise);
            inputs[Feature.BandRise] = BandRises[channel] = (BandRises[channel] + (highest >> InputShift)) / parts;
            int slowRise = (parts - 1) * levels[Baselines.SlowLineLength];
            inputs[Feature.SlowLineLengthRise] = IntegerMath.Clamp((inputs[Feature.SlowLineLengthRise] + (slowRise >> InputShift)) / parts, Feature.Limit);
            _trends.Update(channel, inputs, _secondsPassed, _secondsLearnt, Baselines.IsHeld);
            SmoothLevelRises[channel] = inputs[Feature.LevelRise];
            _described |= 1 << channel;
            Channels |= 1 << channel;
        }
    }
}
