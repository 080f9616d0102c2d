using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Profiles
{
    /// <summary>What a person wears: short spectra, features of each channel, a classifier, and evidence that adds up each second.</summary>
    /// <remarks>
    /// While there is no doubt either way, the channels take turns, half of them each second: their 2.56 s windows still overlap.
    /// Once the score nears the bar, all are looked at each second, until it falls or the alarm is up.
    /// </remarks>
    internal sealed class WearableAnalysis : Analysis
    {
        public const int WarmUpSeconds = 25;

        public readonly ChannelFeatures Features;
        public readonly HeadContext Context;
        public readonly ChannelClassifier Classifier;

        /// <summary>Looks at all channels each second. The classifier is trained so, since that is how it decides.</summary>
        public bool NeverTakesTurns;

        // The window is full from this second on.
        private const int FirstSecond = 3;

        // The edge that the paper's authors use in their own program.
        private const int EdgePercentOfSquare = 15;

        private const int WarningPercent = 50;

        // So few cost no more than one turn of the wearable's eight.
        private const int FewChannels = 4;

        private readonly FrontEnd _frontEnd;
        private readonly EvidenceAccumulator _accumulator;
        private readonly Spread _spread;
        private int _half;
        private int _turn;
        private int _good;
        private int _second;
        private int _secondsLearned;
        private long _hopPower;
        private long _lastHopPower;
        private int _hopSeconds;
        private bool _wantsDistance;

        public WearableAnalysis(DetectorSettings settings, FrontEnd frontEnd)
            : base(settings, new Spectrum(frontEnd.Window.Channels, FrontEnd.WindowSamples, Sampling.SlowSamplesPerSecond, hannTaper: true), 100, EdgePercentOfSquare)
        {
            _frontEnd = frontEnd;
            Evidence.Features = Features = new ChannelFeatures(frontEnd, Spectrum, settings.Montage);
            Context = new HeadContext(Features, settings.Montage);
            Classifier = new ChannelClassifier(Features.Inputs, Context.Inputs);
            _accumulator = new EvidenceAccumulator(settings.Sensitivity, settings.ThresholdPercent);
            _spread = new Spread(Features.Inputs, settings.Montage);
            _half = ChannelPlaces.Half(settings.Montage);
            NeverTakesTurns = settings.Montage.Count <= FewChannels;
        }

        public override Stage Analyse(Stage done)
        {
            if (done == null)
            {
                _second = _frontEnd.Seconds;
                _good = _second < FirstSecond ? 0 : _frontEnd.Quality.GoodChannels;
                _half = ~_half;
                _turn = NeverTakesTurns || (_accumulator.IsInDoubt && HasTimeToSpare) ? -1 : _half;
                _wantsDistance = false;
                Spectrum.Channels = _good & _turn;
                return Spectrum;
            }

            if (done == Spectrum)
            {
                return Features;
            }

            if (done == Features)
            {
                return Features.Channels == 0 ? null : BandPower;
            }

            if (done == BandPower && CompletesEpoch())
            {
                return Threshold;
            }

            if (done == Threshold)
            {
                NoteThreshold();
                _wantsDistance = Threshold.IsCandidate && RunsNetworks;
            }

            return done == Classifier ? null
                : done == Context ? Classifier.Over(Features.Channels)
                : (Stage)Context.With(Evidence.PbiQ16, Evidence.ThresholdQ16, Evidence.ConnectionPercent);
        }

        public override void Conclude(bool isDischarging)
        {
            int channelCount = IntegerMath.CountBits(Features.Channels);
            if (_good != 0 && !Verdict.IsArmed)
            {
                Verdict.IsArmed = ++_secondsLearned > WarmUpSeconds - FirstSecond;
            }

            Evidence.Score = Classifier.Score;
            Evidence.IsConvulsing = channelCount > 0 && 2 * IntegerMath.CountBits(Features.ViolentChannels & Features.Channels) >= channelCount;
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

        // The networks need every channel's spectrum, which is dear, so they wait until the second is decided.
        public override Stage FollowUp(Stage done, SeizureEvent newSeizure)
        {
            if (done == null)
            {
                if (newSeizure != null && Features.Channels != 0)
                {
                    PlaceByPower(newSeizure);
                }

                Spectrum.Channels = _good & ~_turn;
                return RunsNetworks && (_wantsDistance || newSeizure != null) ? Spectrum : null;
            }

            if (done == Spectrum)
            {
                Spectrum.Channels = _good;
                return Cross;
            }

            if (done == Cross && _wantsDistance)
            {
                return Distance;
            }

            if (done == Distance)
            {
                Evidence.ConnectionPercent = Distance.ConnectionPercent;
            }

            if (done == Cross || done == Distance)
            {
                return newSeizure == null ? null : Correlation.Over(Cross);
            }

            if (done == Correlation)
            {
                return Origin.Among(_spread.Channels & _spread.LeadingSide);
            }

            if (Origin.Origin != Regions.None)
            {
                Place(newSeizure, newSeizure.Kind, newSeizure.Channels);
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

        private void PlaceByPower(SeizureEvent seizure)
        {
            _spread.Measure(Features.Channels);
            Origin.SettleOn(_spread.LeadingChannel);
            Place(seizure, _spread.Kind, _spread.Channels);
        }
    }
}
