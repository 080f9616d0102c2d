using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;
using EdgeWave.Core.Loading;
using EdgeWave.Core.Models;
using EdgeWave.Core.Networks;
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

        public const int MostExcess = 32 * ChannelClassifier.ScoreUnit;

        // The window is full from this second on.
        private const int FirstSecond = 3;

        // The edge that the paper's authors use in their own program.
        private const int EdgePercentOfSquare = 15;

        private const int WarningPercent = 50;

        // A discharge holds the evidence just under 100.
        private const int DischargePercent = 99;

        // So few cost no more than one turn of the wearable's eight.
        private const int FewChannels = 4;

        // A second that overruns brings no evidence. A board that is too slow for every channel would lose each other one by trying again.
        private const int TurnsAfterOverrunSeconds = 60;

        private const int VetoPenalty = 5 * ChannelClassifier.ScoreUnit / 2;
        private const int VetoedExcess = -6 * ChannelClassifier.ScoreUnit;

        private readonly EvidenceAccumulator _accumulator;
        private readonly Spread _spread;
        private int _half;
        private int _turn;
        private int _turnsUntilSecond;
        private int _good;
        private int _secondsLearned;
        private long _hopPower;
        private long _lastHopPower;
        private int _hopSeconds;
        private bool _hasEpoch;

        public WearableAnalysis(DetectorSettings settings, FrontEnd frontEnd)
            : base(settings, frontEnd, new Spectrum(frontEnd.Window.Channels, FrontEnd.WindowSamples, Sampling.SlowSamplesPerSecond, hannTaper: true), 100, EdgePercentOfSquare)
        {
            Evidence.Features = Features = new ChannelFeatures(frontEnd, Spectrum, settings.Montage);
            ClassifierModel model = ClassifierReader.Default();
            Context = new HeadContext(Features, model, frontEnd.Quality.Contact, settings.Montage);
            Classifier = new ChannelClassifier(model, Features.Inputs, Context.Inputs);
            Evidence.Head = Head = new HeadScore(Features, Classifier, settings.Montage);
            _accumulator = new EvidenceAccumulator(model.Thresholds, settings.Sensitivity, settings.ThresholdPercent);
            _spread = new Spread(Features, settings.Montage);
            Correlation = new CorrelationNetwork(Cross);
            Origin = new OriginSearch(Correlation, settings.Montage) { Among = 0 };
            _half = ChannelPlaces.Half(settings.Montage);
            NeverTakesTurns = settings.Montage.Count <= FewChannels;
        }

        /// <summary>By how much the latest score is over the alarm's threshold at normal sensitivity. With no score yet, it is as low as it gets.</summary>
        public int Excess => Verdict.IsArmed && Features.Channels != 0
            ? IntegerMath.Clamp(_accumulator.ExcessOf(Head.Score, IntegerMath.CountBits(Features.Channels)), MostExcess)
            : -MostExcess;

        /// <summary>The same for a personal model. Where the EEG has not changed, or has only at one electrode, it is under every model's gate.</summary>
        public int Guidance => Head.Penalty >= VetoPenalty && Excess > VetoedExcess ? VetoedExcess : Excess;

        // The networks need every channel's spectrum, which is dear, so they wait until the second is decided.
        public override Pipeline BuildPipeline() => new Pipeline()
            .Then(ChooseChannels)
            .Then(Spectrum)
            .Then(Features)
            .Then(BandPower, when: HasChannels)
            .Then(AddToEpoch, when: HasChannels)
            .Then(Threshold, when: HasEpoch)
            .Then(PrepareClassifier, when: HasChannels)
            .Then(Context, when: HasChannels)
            .Then(Classifier, when: HasChannels)
            .Then(Head, when: HasChannels)
            .Then(BriefCodebooks, when: RunsCodebooks)
            .ThenIfTimeAllows(SpikeWave, when: RunsSpikeWave)
            .ThenIfTimeAllows(Codebooks, when: RunsCodebooks)
            .ThenDecide(Decision)
            .Then(_spread, when: IsSeizureUnplaced)
            .Then(PlaceByPower, when: IsSeizureUnplaced)
            .Then(ChooseOtherChannels)
            .Then(Spectrum, when: WantsNetworks)
            .Then(ChooseAllChannels)
            .Then(Cross, when: WantsNetworks)
            .Then(Distance, when: WantsDistance)
            .Then(NoteConnection, when: WantsDistance)
            .Then(Correlation, when: WantsOrigin)
            .Then(Origin, when: WantsOrigin)
            .Then(PlaceByNetwork, when: WantsOrigin)
            .Then(CloseOrigin);

        /// <summary>Takes settings for the same montage, and keeps all that it has learnt.</summary>
        public void Adjust(DetectorSettings settings)
        {
            Settings = settings;
            _accumulator.SetSensitivity(settings.Sensitivity, settings.ThresholdPercent);
            Codebooks.SetSensitivity(settings.Sensitivity);
        }

        public override ModelReader ReaderOf(byte[] file)
        {
            if (ModelFile.KindOf(file) != ModelKind.Detector)
            {
                return base.ReaderOf(file);
            }

            var reader = new ClassifierReader(file);
            reader.Adopt = () => Adopt(reader.Model);
            return reader;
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
                _accumulator.Add(Second, Head.Score, channelCount, Evidence.IsConvulsing, isDischarging, Codebooks.IsHabit);
            }

            Codebooks.IsHabit = false;

            EvidenceSum alarm = _accumulator.Alarm;
            int percent = Evidence.Percent = alarm.Percent;
            Features.Baselines.IsHeld = percent >= 100;
            FrontEnd.Quality.Contact.IsHeld = Verdict.IsWarning = percent >= WarningPercent;
            Verdict.Reason = percent >= 100 ? alarm.Reason : AlarmReason.None;
            Verdict.OnsetSecond = alarm.OnsetSecond;
            Verdict.LastSecond = alarm.LastSecond;
            Verdict.Possible = _accumulator.Possible.Percent >= 100 ? _accumulator.Possible : null;
            Verdict.DoubtsDischarge = Verdict.IsArmed && !_accumulator.IsVersion1 && (_accumulator.Possible.Percent < DischargePercent || (!Verdict.IsWarning && channelCount > HeadScore.FewChannels));
            Verdict.IsInDoubt = _accumulator.IsInDoubt;
            Verdict.Channels = Head.Channels;
        }

        // A detector model brings the rule that it was trained under.
        private void Adopt(ClassifierModel model)
        {
            Classifier.Model.CopyFrom(model);
            Features.Baselines.SetPace(model.IsVersion1);
            Features.Convulsion.GoesByMovement = _accumulator.IsVersion1 = model.IsVersion1;
        }

        private void ChooseChannels()
        {
            _turnsUntilSecond = WasOverrun ? Second + TurnsAfterOverrunSeconds : _turnsUntilSecond;

            // A second has no room for both every channel and a personal model, which must not be deaf just when there is doubt.
            bool hasTimeToSpare = Shed == OptionalStages.None && Second >= _turnsUntilSecond && !Codebooks.HasPersonalModel;
            _good = Second < FirstSecond ? 0 : FrontEnd.Quality.GoodChannels;
            _half = ~_half;
            _turn = NeverTakesTurns || (_accumulator.IsInDoubt && hasTimeToSpare) ? -1 : _half;
            _hasEpoch = false;
            Spectrum.Channels = _good & _turn;
        }

        private bool HasChannels() => Features.Channels != 0;

        // The paper's epoch is 10 s long and moves on by 5: here, the sum of two runs of five short spectra.
        private void AddToEpoch()
        {
            _hopPower += BandPower.Mean;
            _hasEpoch = ++_hopSeconds == FullRateFilter.HopSeconds;
            if (_hasEpoch)
            {
                Threshold.Power = _hopPower + (_lastHopPower == 0 ? _hopPower : _lastHopPower);
                _lastHopPower = _hopPower;
                _hopPower = _hopSeconds = 0;
            }
        }

        private bool HasEpoch() => _hasEpoch;

        private void PrepareClassifier()
        {
            NoteThreshold();
            Context.TakeEpoch(Evidence.PbiQ16, Evidence.ThresholdQ16, Evidence.ConnectionPercent);

            // Out of its turn only the head's means have changed for a channel, which is worth the time only in doubt.
            Classifier.Channels = _accumulator.IsVersion1 || (_accumulator.IsInDoubt && Shed == OptionalStages.None) ? Features.Channels : Spectrum.Channels;
        }

        private void BriefCodebooks()
        {
            Codebooks.DefaultExcess = Guidance * (LogOdds.One / ChannelClassifier.ScoreUnit);
            Codebooks.Suspect = _accumulator.IsEvidence(Excess) ? Context.Inputs : null;
        }

        // When the networks take a second attempt, the first estimate stands meanwhile.
        private bool IsSeizureUnplaced() => Decision.WantsOrigin && Seizure.Channels == 0 && Features.Channels != 0;

        private void PlaceByPower()
        {
            Origin.SettleOn(_spread.LeadingChannel);
            Origin.Among = _spread.Channels & _spread.LeadingSide;
            Place(_spread.Kind, _spread.Channels);
        }

        private void ChooseOtherChannels() => Spectrum.Channels = _good & ~_turn;

        private void ChooseAllChannels() => Spectrum.Channels = _good;

        private bool WantsDistance() => _hasEpoch && Threshold.IsCandidate && RunsNetworks;

        private bool WantsOrigin() => Decision.WantsOrigin && RunsNetworks;

        private bool WantsNetworks() => WantsDistance() || WantsOrigin();

        private void PlaceByNetwork()
        {
            if (Origin.Origin != Regions.None)
            {
                Place(Seizure.Kind, Seizure.Channels);
            }
        }
    }
}
