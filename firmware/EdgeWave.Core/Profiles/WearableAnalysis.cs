using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Profiles
{
    /// <summary>What a person wears: short spectra, features of each channel, a classifier, and evidence that adds up each second.</summary>
    /// <remarks>
    /// While there is no doubt either way, the channels take turns, half of them each second: their 2.56 s windows still overlap.
    /// Once the score nears its threshold, all are looked at each second, until it falls or the alarm is up.
    /// </remarks>
    internal sealed class WearableAnalysis : Analysis
    {
        public const int WarmUpSeconds = 25;

        public readonly ChannelFeatures Features;
        public readonly HeadContext Context;
        public readonly ChannelClassifier Classifier;
        public readonly HeadScore Head;

        /// <summary>Looks at all channels each second. The classifier is trained so, since that is how it decides.</summary>
        public bool NeverTakesTurns;

        // The window is full from this second on.
        private const int FirstSecond = 3;

        // The edge that the paper's authors use in their own program.
        private const int EdgePercentOfSquare = 15;

        private const int WarningPercent = 50;

        // A discharge holds the evidence just under 100.
        private const int DischargePercent = 99;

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
            var model = new ClassifierModel();
            Context = new HeadContext(Features, model, frontEnd.Quality.Contact, settings.Montage);
            Classifier = new ChannelClassifier(model, Features.Inputs, Context.Inputs);
            Evidence.Head = Head = new HeadScore(Features, Classifier, settings.Montage);
            _accumulator = new EvidenceAccumulator(model.Thresholds, settings.Sensitivity, settings.ThresholdPercent);
            _spread = new Spread(Features.Inputs, settings.Montage);
            _half = ChannelPlaces.Half(settings.Montage);
            NeverTakesTurns = settings.Montage.Count <= FewChannels;
        }

        /// <summary>Takes a detector model, and with it the rule that it was trained under. A refused one changes nothing.</summary>
        public ModelProblem Load(byte[] file)
        {
            ModelProblem problem = Classifier.Model.Load(file);
            bool isVersion1 = Classifier.Model.IsVersion1;
            Features.Baselines.SetPace(isVersion1);
            Features.Convulsion.GoesByMovement = _accumulator.IsVersion1 = isVersion1;
            return problem;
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

            return done == Head ? null
                : done == Classifier ? Head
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

            Evidence.Score = Head.Score;
            Evidence.IsConvulsing = Features.Convulsion.AreSeenOn(Features.Channels);
            if (Verdict.IsArmed)
            {
                _accumulator.Add(_second, Head.Score, channelCount, Evidence.IsConvulsing, isDischarging);
            }

            EvidenceSum alarm = _accumulator.Alarm;
            int percent = Evidence.Percent = alarm.Percent;
            Features.Baselines.IsHeld = percent >= 100;
            _frontEnd.Quality.Contact.IsHeld = Verdict.IsWarning = percent >= WarningPercent;
            Verdict.Reason = percent >= 100 ? alarm.Reason : AlarmReason.None;
            Verdict.OnsetSecond = alarm.OnsetSecond;
            Verdict.LastSecond = alarm.LastSecond;
            Verdict.Possible = _accumulator.Possible.Percent >= 100 ? _accumulator.Possible : null;
            Verdict.DoubtsDischarge = Verdict.IsArmed && !_accumulator.IsVersion1 && (_accumulator.Possible.Percent < DischargePercent || (alarm.Sum == 0 && channelCount > HeadScore.FewChannels));
            Verdict.Channels = Head.Channels;
        }

        // The networks need every channel's spectrum, which is dear, so they wait until the second is decided.
        public override Stage FollowUp(Stage done, SeizureEvent newSeizure)
        {
            if (done == null)
            {
                // When the networks take a second attempt, the first estimate stands meanwhile.
                if (newSeizure != null && newSeizure.Channels == 0 && Features.Channels != 0)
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
