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

        public readonly byte[] RhythmBins;
        public readonly Baselines Baselines;

        /// <summary>A bit per channel that has been good ever since it was last described.</summary>
        public int Channels;

        /// <summary>A bit per channel that was then swamped by muscle or movement.</summary>
        public int ViolentChannels;

        private const int Doubling = IntegerMath.LogUnit;
        private const int InputShift = 5;

        // About 25 µV rms, which centres the size on zero.
        private const int UsualLogTotal = 32 * Doubling;

        // A mean step of 60 µV at 50 Hz, and 12 dB over the baseline.
        private const int ViolentLineLength = FrontEnd.HalfSecondsKept * Sampling.SlowSamplesPerSecond / 2 * Sampling.CountsPerMillivolt * 60 / 1000;
        private const int ViolentRise = 4 * Doubling;

        // A channel takes a step per band, then these.
        private const int LineLengthStep = Feature.Bands;
        private const int SpectrumStep = LineLengthStep + 1;
        private const int SmoothStep = SpectrumStep + 1;

        private readonly FrontEnd _frontEnd;
        private readonly Spectrum _spectrum;
        private readonly BandProfile _bands;
        private readonly int[] _measures = new int[Feature.Measured];
        private int _channel;
        private int _step;
        private int _describedLastSecond;
        private int _described;
        private bool _isLarge;

        public ChannelFeatures(FrontEnd frontEnd, Spectrum spectrum, Montage montage)
        {
            _frontEnd = frontEnd;
            _spectrum = spectrum;
            _bands = new BandProfile(spectrum);
            Baselines = new Baselines(montage.Count);
            LevelRises = new int[montage.Count];
            RhythmBins = new byte[montage.Count];
            Inputs = new int[montage.Count][];
            for (int channel = 0; channel < Inputs.Length; channel++)
            {
                Inputs[channel] = new int[Feature.PerChannel];
                ChannelPlaces.Describe(montage, channel, Inputs[channel]);
            }
        }

        public override void Begin()
        {
            Channels &= _frontEnd.Quality.GoodChannels;
            _describedLastSecond = _described;
            _channel = _step = _described = 0;
        }

        public override int Step()
        {
            int channel = _channel;
            if (channel == Inputs.Length)
            {
                return 0;
            }

            if ((_spectrum.Channels & (1 << channel)) == 0)
            {
                _channel++;
                return 30;
            }

            switch (_step++)
            {
                case LineLengthStep:
                    return MeasureLineLength(channel);
                case SpectrumStep:
                    return MeasureSpectrum(channel);
                case SmoothStep:
                    _step = 0;
                    _channel++;
                    return Smooth(channel);
                default:
                    return _bands.Add(channel, _step - 1);
            }
        }

        private int MeasureLineLength(int channel)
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

            measures[Feature.LineLengthRise] = 2 * IntegerMath.Log2(whole);
            measures[Feature.LevelRise] = (powers[1] + powers[2] + powers[3] + powers[4]) >> 2;
            measures[Feature.Steadiness] = 4 * (IntegerMath.Log2(calmest) - IntegerMath.Log2(busiest) + Doubling);
            _isLarge = whole > ViolentLineLength;
            return 480;
        }

        private int MeasureSpectrum(int channel)
        {
            int[] powers = _bands.LogPowers, measures = _measures;
            int total = _bands.LogTotal;
            for (int band = 0; band < Feature.Bands; band++)
            {
                measures[Feature.BandShare + band] = powers[band] - total + (4 * Doubling);
            }

            measures[Feature.Size] = total - UsualLogTotal;
            measures[Feature.Peakiness] = 4 * (_bands.LogPeakShare + (2 * Doubling));
            measures[Feature.RhythmFrequency] = 3 * (IntegerMath.Log2(_bands.PeakBin) - (4 * Doubling));
            RhythmBins[channel] = (byte)_bands.PeakBin;
            return 540;
        }

        private int Smooth(int channel)
        {
            int[] measures = _measures, inputs = Inputs[channel];
            int bit = 1 << channel, secondsPassed = (_describedLastSecond & bit) != 0 ? 1 : 2;
            int parts = 2 * secondsPassed, newParts = parts - 1;
            Baselines.Subtract(channel, measures, secondsPassed);
            for (int i = 0; i < Feature.Measured; i++)
            {
                int input = (inputs[i] + ((newParts * measures[i]) >> InputShift)) / parts;
                inputs[i] = input / Feature.Limit == 0 ? input : input > 0 ? Feature.Limit : -Feature.Limit;
            }

            _described |= bit;
            Channels |= bit;
            ViolentChannels = _isLarge && measures[Feature.LineLengthRise] > ViolentRise ? ViolentChannels | bit : ViolentChannels & ~bit;
            LevelRises[channel] = measures[Feature.LevelRise];
            return 690;
        }
    }
}
