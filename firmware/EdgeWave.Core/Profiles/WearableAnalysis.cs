using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Profiles
{
    /// <summary>What a person wears: short spectra each second, features of each channel, a classifier, and evidence that adds up.</summary>
    internal sealed class WearableAnalysis : Analysis
    {
        public const int WarmUpSeconds = 25;

        public readonly ChannelFeatures Features;
        public readonly HeadContext Context;
        public readonly ChannelClassifier Classifier;

        // The window is full from this second on.
        private const int FirstSecond = 3;

        // The edge that the paper's authors use in their own program.
        private const int EdgePercentOfSquare = 15;

        private const int WarningPercent = 50;

        // A channel takes part in a seizure when its level has risen to within 6 dB of the highest rise.
        private const int InvolvedWithin = 2 * IntegerMath.LogUnit;

        private readonly FrontEnd _frontEnd;
        private readonly EvidenceAccumulator _accumulator;
        private readonly int _leftChannels;
        private readonly int _rightChannels;
        private int _second;
        private int _secondsLearned;
        private long _hopPower;
        private long _lastHopPower;
        private int _hopSeconds;
        private int _leadingChannel;
        private int _involved;

        public WearableAnalysis(DetectorSettings settings, FrontEnd frontEnd)
            : base(settings, new Spectrum(frontEnd.Window.Channels, FrontEnd.WindowSamples, Sampling.SlowSamplesPerSecond, hannTaper: true), 100, EdgePercentOfSquare)
        {
            _frontEnd = frontEnd;
            Evidence.Features = Features = new ChannelFeatures(frontEnd, Spectrum, settings.Montage);
            Context = new HeadContext(Features);
            Classifier = new ChannelClassifier(Features.Inputs, Context.Inputs);
            _accumulator = new EvidenceAccumulator(settings.Sensitivity, settings.ThresholdPercent);
            _leftChannels = settings.Montage.ChannelsIn(Regions.Left);
            _rightChannels = settings.Montage.ChannelsIn(Regions.Right);
        }

        public override Stage Analyse(Stage done)
        {
            if (done == null)
            {
                _second = _frontEnd.Seconds;
                Spectrum.Channels = _second < FirstSecond ? 0 : _frontEnd.Quality.GoodChannels;
                return Spectrum.Channels == 0 ? null : Spectrum;
            }

            if (done == Spectrum)
            {
                return BandPower;
            }

            if (done == BandPower)
            {
                return CompletesEpoch() ? Threshold : (Stage)Features;
            }

            if (done == Features)
            {
                return Context;
            }

            if (done == Context)
            {
                return Classifier.Over(Features.Channels);
            }

            return done == Classifier ? null : AfterEpochStage(done) ?? FeaturesAfterEpoch();
        }

        public override void Conclude(bool isDischarging)
        {
            int channelCount = IntegerMath.CountBits(Spectrum.Channels);
            if (channelCount > 0 && !Verdict.IsArmed)
            {
                Verdict.IsArmed = ++_secondsLearned > WarmUpSeconds - FirstSecond;
            }

            Evidence.Score = Classifier.Score;
            Evidence.IsConvulsing = channelCount > 0 && 2 * Features.ViolentCount >= channelCount;
            if (Verdict.IsArmed)
            {
                _accumulator.Add(_second, Classifier.Score, channelCount, Evidence.IsConvulsing, isDischarging);
            }

            int percent = Evidence.Percent = _accumulator.Percent;
            Features.Baselines.IsHeld = percent >= 100;
            Verdict.IsWarning = percent >= WarningPercent;
            Verdict.Reason = percent >= 100 ? _accumulator.Reason : AlarmReason.None;
            Verdict.OnsetSecond = _accumulator.OnsetSecond;
            Verdict.LastSecond = _accumulator.LastSecond;
        }

        public override Stage Locate(Stage done, SeizureEvent seizure)
        {
            if (done == null)
            {
                if (Spectrum.Channels == 0)
                {
                    return null;
                }

                FindInvolvedChannels();
                Origin.Begin();
                if (RunsNetworks)
                {
                    return Cross;
                }
            }
            else if (done != Origin)
            {
                return done == Cross ? Correlation.Over(Cross, _involved) : (Stage)Origin;
            }

            if (Origin.Origin == Regions.None)
            {
                Origin.SettleOn(_leadingChannel);
            }

            // Bipolar channels share too little to correlate across the head, so the spread is told by their power.
            int count = IntegerMath.CountBits(Spectrum.Channels);
            bool isBilateral = (_involved & _leftChannels) != 0 && (_involved & _rightChannels) != 0;
            Place(seizure, isBilateral && 4 * IntegerMath.CountBits(_involved) >= 3 * count, _involved);
            if ((Spectrum.Channels & _leftChannels) == 0 || (Spectrum.Channels & _rightChannels) == 0)
            {
                seizure.Kind = SeizureKind.Unknown;
            }

            return null;
        }

        // The paper's epoch is 10 s long and moves on by 5: here, the sum of two runs of five short spectra.
        private bool CompletesEpoch()
        {
            _hopPower += BandPower.Mean;
            if (++_hopSeconds < FullRateFilter.HopSeconds)
            {
                return false;
            }

            Threshold.Power = _hopPower + (_lastHopPower == 0 ? _hopPower : _lastHopPower);
            _lastHopPower = _hopPower;
            _hopPower = _hopSeconds = 0;
            return true;
        }

        private ChannelFeatures FeaturesAfterEpoch()
        {
            Context.TakeEpoch(Evidence.PbiQ16, Evidence.ThresholdQ16, Evidence.ConnectionPercent);
            return Features;
        }

        private void FindInvolvedChannels()
        {
            int[] rises = Features.LevelRises;
            int channels = Spectrum.Channels, highest = int.MinValue, involved = 0;
            for (int channel = 0; channel < rises.Length; channel++)
            {
                if ((channels & (1 << channel)) != 0 && rises[channel] > highest)
                {
                    highest = rises[channel];
                    _leadingChannel = channel;
                }
            }

            for (int channel = 0; channel < rises.Length; channel++)
            {
                involved |= rises[channel] > highest - InvolvedWithin ? 1 << channel : 0;
            }

            _involved = involved & channels;
        }
    }
}
