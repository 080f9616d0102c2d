using System;
using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Features
{
    /// <summary>Describes each good channel once a second, for the classifier; <see cref="Feature"/> lists how.</summary>
    /// <remarks>Measures are 256 log2. Each input is the mean of its measure and its last value, cut to <see cref="Feature.Limit"/>.</remarks>
    internal sealed class ChannelFeatures : Stage
    {
        public readonly int[][] Inputs;

        /// <summary>The sum of each input over the channels.</summary>
        public readonly int[] Sums = new int[Feature.PerChannel];

        /// <summary>Per channel, <see cref="Feature.LevelRise"/> before smoothing.</summary>
        public readonly int[] LevelRises;

        public readonly byte[] RhythmBins;
        public readonly Baselines Baselines;

        /// <summary>A bit per channel whose inputs are current.</summary>
        public int Channels;

        /// <summary>How many channels are swamped by muscle or movement.</summary>
        public int ViolentCount;

        private const int Doubling = IntegerMath.LogUnit;
        private const int InputShift = 5;

        // About 25 µV rms, and its usual line length: these centre two inputs on zero.
        private const int UsualLogTotal = 32 * Doubling;
        private const int UsualLogSharpness = -4 * Doubling;

        // A mean step of 60 µV at 50 Hz, and 12 dB over the baseline even in the calmest half second.
        private const int ViolentLineLength = Sampling.SlowSamplesPerSecond * Sampling.CountsPerMillivolt * 60 / 1000;
        private const int ViolentFloorRise = 4 * Doubling;

        // A channel takes a step per band, then these.
        private const int MeasureStep = Feature.Bands;
        private const int CompareStep = MeasureStep + 1;
        private const int SmoothStep = CompareStep + 1;
        private const int LastStep = SmoothStep + 1;

        private readonly FrontEnd _frontEnd;
        private readonly Spectrum _spectrum;
        private readonly BandProfile _bands;
        private readonly ChannelPlaces _places;
        private readonly int[] _measures = new int[Feature.PerChannel];
        private int _channel;
        private int _step;
        private bool _hasCompared;

        public ChannelFeatures(FrontEnd frontEnd, Spectrum spectrum, Montage montage)
        {
            _frontEnd = frontEnd;
            _spectrum = spectrum;
            _bands = new BandProfile(spectrum);
            _places = new ChannelPlaces(montage);
            Baselines = new Baselines(montage.Count);
            LevelRises = new int[montage.Count];
            RhythmBins = new byte[montage.Count];
            Inputs = new int[montage.Count][];
            for (int channel = 0; channel < Inputs.Length; channel++)
            {
                Inputs[channel] = new int[Feature.PerChannel];
                Inputs[channel][Feature.NearEye] = _places.IsNearEye(channel) ? 16 : 0;
            }
        }

        public override void Begin()
        {
            Channels = _spectrum.Channels;
            ViolentCount = _channel = _step = 0;
            _hasCompared = false;
            Array.Clear(Sums, 0, Sums.Length);
        }

        public override int Step()
        {
            int channel = _channel, step = _step;
            if (channel == Inputs.Length)
            {
                return _hasCompared ? 0 : CompareSides();
            }

            if (step == 0 && (Channels & (1 << channel)) == 0)
            {
                _channel++;
                return 40;
            }

            _step++;
            switch (step)
            {
                case MeasureStep:
                    return MeasureLineLength(channel);
                case CompareStep:
                    return MeasureSpectrum(channel);
                case SmoothStep:
                    return Rise(channel) + Smooth(channel, 0, 6);
                case LastStep:
                    _step = 0;
                    _channel++;
                    return Smooth(channel, 6, Feature.Asymmetry);
                default:
                    return _bands.Add(channel, step);
            }
        }

        private int MeasureLineLength(int channel)
        {
            int[] halves = _frontEnd.HalfSecondLineLengths, measures = _measures;
            int count = Inputs.Length, calmest = int.MaxValue, busiest = 0;
            for (int at = channel + ((FrontEnd.HalfSecondsKept - 1) * count); at >= 0; at -= count)
            {
                int length = halves[at];
                calmest = length < calmest ? length : calmest;
                busiest = length > busiest ? length : busiest;
            }

            int floor = IntegerMath.Log2(calmest);
            measures[Feature.LineLengthRise] = 2 * IntegerMath.Log2(_frontEnd.LineLength[channel]);
            measures[Feature.FloorRise] = 2 * floor;
            measures[Feature.Steadiness] = 4 * (floor - IntegerMath.Log2(busiest) + Doubling);
            return 480;
        }

        private int MeasureSpectrum(int channel)
        {
            int[] powers = _bands.LogPowers, measures = _measures;
            int total = _bands.LogTotal, bin = _bands.PeakBin, moved = bin - RhythmBins[channel];
            Array.Copy(powers, 0, measures, Feature.BandRise, Feature.Bands);
            for (int band = 0; band < Feature.Bands; band++)
            {
                measures[Feature.BandShare + band] = powers[band] - total + (4 * Doubling);
            }

            measures[Feature.LevelRise] = (powers[1] + powers[2] + powers[3] + powers[4]) >> 2;
            measures[Feature.Size] = total - UsualLogTotal;
            measures[Feature.Sharpness] = 2 * (measures[Feature.LineLengthRise] - total - UsualLogSharpness);
            measures[Feature.Peakiness] = 4 * (_bands.LogPeakShare + (2 * Doubling));
            measures[Feature.RhythmFrequency] = 3 * (IntegerMath.Log2(bin) - (4 * Doubling));
            moved = moved < 0 ? -moved : moved;
            measures[Feature.RhythmChange] = (moved < 4 ? moved : 4) * Doubling;
            RhythmBins[channel] = (byte)bin;
            return 640;
        }

        private int Rise(int channel)
        {
            int[] measures = _measures;
            Baselines.Subtract(channel, measures);
            LevelRises[channel] = measures[Feature.LevelRise];
            if (measures[Feature.FloorRise] > ViolentFloorRise && _frontEnd.LineLength[channel] > ViolentLineLength)
            {
                ViolentCount++;
            }

            return 480;
        }

        private int Smooth(int channel, int first, int end)
        {
            int[] measures = _measures, inputs = Inputs[channel], sums = Sums;
            for (int i = first; i < end; i++)
            {
                int input = (inputs[i] + (measures[i] >> InputShift)) / 2;
                if (input / Feature.Limit != 0)
                {
                    input = input > 0 ? Feature.Limit : -Feature.Limit;
                }

                inputs[i] = input;
                sums[i] += input;
            }

            return 40 + (38 * (end - first));
        }

        private int CompareSides()
        {
            int[][] inputs = Inputs;
            int channels = Channels, nearEye = 0;
            for (int channel = 0; channel < inputs.Length; channel++)
            {
                int[] own = inputs[channel];
                int mirror = _places.Mirrors[channel];
                own[Feature.Asymmetry] = (channels & (1 << mirror)) == 0 ? 0 : IntegerMath.Clamp(own[Feature.LevelRise] - inputs[mirror][Feature.LevelRise], Feature.Limit);
                nearEye += own[Feature.NearEye] * ((channels >> channel) & 1);
            }

            Sums[Feature.NearEye] = nearEye;
            _hasCompared = true;
            return 600;
        }
    }
}
