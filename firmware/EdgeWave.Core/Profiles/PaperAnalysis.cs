using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Networks;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Profiles
{
    /// <summary>Mansouri 2019 as written: a seizure is an epoch over its threshold whose distance network is connected.</summary>
    internal sealed class PaperAnalysis : Analysis
    {
        public const int WarmUpSeconds = 180;

        // An edge at a tenth of the largest distance.
        public const int EdgePercentOfSquare = 1;

        // Of two channels' one distance, none is under a tenth of the largest.
        private const int ChannelsForNetwork = 3;

        private const int SubEpochSeconds = 2;
        private const int SubEpochs = FullRateFilter.EpochSeconds - SubEpochSeconds + 1;

        private readonly Spectrum _subSpectrum;
        private readonly CrossPower _subCross;
        private readonly int[] _lastBadSecond;
        private int _lastSecond;
        private int _epochSecond;
        private bool _hasEpoch;

        // Counts on past the last sub-epoch for the return to the first.
        private int _subEpoch;

        public PaperAnalysis(DetectorSettings settings, FrontEnd frontEnd)
            : base(settings, frontEnd, SpectrumOf(frontEnd, FullRateFilter.EpochSeconds), ThresholdPercentOf(settings), EdgePercentOfSquare)
        {
            _subSpectrum = SpectrumOf(frontEnd, SubEpochSeconds);
            _subCross = new CrossPower(_subSpectrum, NetworkBand.For(settings));
            Correlation = new CorrelationNetwork(_subCross);
            Origin = new OriginSearch(Correlation, settings.Montage);
            _lastBadSecond = new int[settings.Montage.Count];
        }

        public override Pipeline BuildPipeline() => new Pipeline()
            .Then(ChooseChannels)
            .Then(Spectrum, when: HasEpoch)
            .Then(BandPower, when: HasEpoch)
            .Then(TakeEpoch, when: HasEpoch)
            .Then(Threshold, when: HasEpoch)
            .Then(NoteThreshold, when: HasEpoch)
            .Then(Cross, when: HasCandidate)
            .Then(Distance, when: HasCandidate)
            .Then(NoteConnection, when: HasCandidate)
            .ThenIfTimeAllows(SpikeWave, when: RunsSpikeWave)
            .ThenIfTimeAllows(Codebooks, when: RunsCodebooks)
            .ThenDecide(Decision)
            .Then(ChooseFirstSubEpoch)
            .Then(_subSpectrum, when: CanLocate)
            .Then(_subCross, when: CanLocate)
            .Then(Correlation, when: CanLocate)
            .Then(Origin, when: CanLocate)
            .ThenRepeatFrom(_subSpectrum, when: MovesToNextSubEpoch)
            .Then(PlaceByNetwork, when: CanLocate)
            .Then(CloseOrigin);

        public override void Conclude(bool isDischarging)
        {
            bool isCandidate = Threshold.IsCandidate && _lastSecond - _epochSecond < FullRateFilter.HopSeconds;
            bool hasNetwork = RunsNetworks && IntegerMath.CountBits(Spectrum.Channels) >= ChannelsForNetwork;
            bool isSeizure = isCandidate && (!hasNetwork || Distance.IsSynchronised);
            Verdict.IsArmed = Threshold.IsReady;
            Verdict.IsWarning = isCandidate;
            Verdict.Reason = isSeizure ? AlarmReason.BandPowerAndNetwork : AlarmReason.None;
            Verdict.OnsetSecond = _epochSecond - FullRateFilter.EpochSeconds;
            Verdict.LastSecond = _epochSecond;
            Evidence.Percent = isSeizure ? 100 : isCandidate ? 50 : 0;
        }

        private static Spectrum SpectrumOf(FrontEnd frontEnd, int seconds) =>
            new Spectrum(frontEnd.FullRate.Epoch.Channels, seconds * Sampling.FramesPerSecond, Sampling.FramesPerSecond, hannTaper: false);

        // The paper sets its sensitivity by alpha: 7.5, 5 and 3.3.
        private static int ThresholdPercentOf(DetectorSettings settings) =>
            settings.Sensitivity == Sensitivity.Low ? settings.ThresholdPercent * 3 / 2
            : settings.Sensitivity == Sensitivity.High ? settings.ThresholdPercent * 2 / 3
            : settings.ThresholdPercent;

        private void ChooseChannels()
        {
            Spectrum.Channels = ChannelsGoodForAnEpoch();
            _hasEpoch = Second % FullRateFilter.HopSeconds == 0 && 2 * IntegerMath.CountBits(Spectrum.Channels) >= _lastBadSecond.Length;
        }

        private bool HasEpoch() => _hasEpoch;

        private void TakeEpoch()
        {
            _epochSecond = Second;
            Threshold.Power = BandPower.Mean;
        }

        private bool HasCandidate() => _hasEpoch && Threshold.IsCandidate && RunsNetworks;

        private bool CanLocate() => Decision.WantsOrigin && RunsNetworks && IntegerMath.CountBits(Spectrum.Channels) > 1;

        private void ChooseFirstSubEpoch()
        {
            _subSpectrum.Channels = Spectrum.Channels;
            _subEpoch = _subSpectrum.Start = 0;
        }

        private bool MovesToNextSubEpoch()
        {
            if (!CanLocate() || Origin.HasStarted || _subEpoch == SubEpochs)
            {
                return false;
            }

            _subSpectrum.Start = ++_subEpoch % SubEpochs * Sampling.FramesPerSecond;
            return true;
        }

        private void PlaceByNetwork()
        {
            int start = _epochSecond - FullRateFilter.EpochSeconds + (_subEpoch % SubEpochs);
            if (Seizure.Reason == AlarmReason.BandPowerAndNetwork && start > Seizure.OnsetSecond)
            {
                Seizure.OnsetSecond = start;
            }

            Place(Correlation.IsGeneralized ? SeizureKind.Generalized : SeizureKind.Focal, Correlation.Connected);
        }

        private int ChannelsGoodForAnEpoch()
        {
            int second = Second, good = second == _lastSecond + 1 ? FrontEnd.Quality.GoodChannels : 0, channels = 0;
            _lastSecond = second;
            for (int channel = 0; channel < _lastBadSecond.Length; channel++)
            {
                _lastBadSecond[channel] = (good & (1 << channel)) == 0 ? second : _lastBadSecond[channel];
                channels |= second - _lastBadSecond[channel] >= FullRateFilter.EpochSeconds ? 1 << channel : 0;
            }

            return channels;
        }
    }
}
