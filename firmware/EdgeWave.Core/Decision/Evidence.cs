using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Features;

namespace EdgeWave.Core.Decision
{
    /// <summary>What the detector saw in its latest second, for plots and reports. The object is reused.</summary>
    public sealed class Evidence
    {
        internal ChannelFeatures Features;
        internal HeadScore Head;

        internal Evidence()
        {
        }

        public int Second { get; internal set; }

        /// <summary>False for the first three minutes, which the PBI needs as its background.</summary>
        public bool HasBandPower { get; internal set; }

        /// <summary>The latest epoch's normalised power from 4 to 14 Hz.</summary>
        public int PbiQ16 { get; internal set; }

        public int ThresholdQ16 { get; internal set; }

        public bool IsCandidate => HasBandPower && PbiQ16 > ThresholdQ16;

        /// <summary>The connection ratio of the distance network's most connected region; 0 unless the epoch is a candidate.</summary>
        public int ConnectionPercent { get; internal set; }

        /// <summary>The wearable profile's log-odds of a seizure, times 256.</summary>
        public int Score { get; internal set; }

        /// <summary>The evidence gathered so far; 100 raises the alarm.</summary>
        public int Percent { get; internal set; }

        /// <summary>Most of the good channels are swamped by muscle.</summary>
        public bool IsConvulsing { get; internal set; }

        /// <summary>The channel's power from 2 to 13 Hz over its baseline; 0 in the paper profile.</summary>
        public int RiseDecibels(int channel) => Features == null ? 0 : Features.LevelRises[channel] * 3 / IntegerMath.LogUnit;

        /// <summary>The highest such rise that is left whichever one electrode is taken away, smoothed over about two seconds.</summary>
        public int FieldRiseDecibels => Head == null ? 0 : Head.FieldRise * 3 / Feature.Doubling;

        /// <summary>The mean size of the channel's activity above 25 Hz; 0 in the paper profile.</summary>
        public int MuscleMicrovolts(int channel) =>
            Features == null ? 0 : (int)(1000L * Features.Convulsion.MuscleLevels[channel] / Sampling.CountsPerMillivolt);

        /// <summary>The channel's strongest rhythm in tenths of a hertz; 0 in the paper profile.</summary>
        public int RhythmDeciHz(int channel) =>
            Features == null ? 0 : Features.RhythmBins[channel] * Sampling.SlowSamplesPerSecond * 10 / FrontEnd.WindowSamples;
    }
}
