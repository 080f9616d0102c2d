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

        private readonly FrontEnd _frontEnd;
        private readonly Spectrum _subSpectrum;
        private readonly CrossPower _subCross;
        private readonly int[] _lastBadSecond;
        private int _lastSecond;
        private int _epochSecond;

        // Counts on past the last sub-epoch for the return to the first.
        private int _subEpoch;

        public PaperAnalysis(DetectorSettings settings, FrontEnd frontEnd)
            : base(settings, SpectrumOf(frontEnd, FullRateFilter.EpochSeconds), ThresholdPercentOf(settings), EdgePercentOfSquare)
        {
            _frontEnd = frontEnd;
            _subSpectrum = SpectrumOf(frontEnd, SubEpochSeconds);
            _subCross = new CrossPower(_subSpectrum, NetworkBand.For(settings));
            _lastBadSecond = new int[settings.Montage.Count];
        }

        public override Stage Analyse(Stage done)
        {
            if (done == null)
            {
                Spectrum.Channels = ChannelsGoodForAnEpoch();
                bool isDue = _frontEnd.Seconds % FullRateFilter.HopSeconds == 0 && 2 * IntegerMath.CountBits(Spectrum.Channels) >= _lastBadSecond.Length;
                return isDue ? Spectrum : null;
            }

            if (done == Spectrum)
            {
                return BandPower;
            }

            if (done == BandPower)
            {
                _epochSecond = _frontEnd.Seconds;
                Threshold.Power = BandPower.Mean;
                return Threshold;
            }

            if (done == Threshold)
            {
                NoteThreshold();
                return Threshold.IsCandidate && RunsNetworks ? Cross : null;
            }

            if (done == Cross)
            {
                return Distance;
            }

            Evidence.ConnectionPercent = Distance.ConnectionPercent;
            return null;
        }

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

        public override Stage FollowUp(Stage done, SeizureEvent newSeizure)
        {
            if (done == null)
            {
                _subSpectrum.Channels = Spectrum.Channels;
                return newSeizure != null && RunsNetworks && IntegerMath.CountBits(Spectrum.Channels) > 1 ? SubEpoch(0) : null;
            }

            if (done != Origin)
            {
                return done == _subSpectrum ? _subCross : done == _subCross ? Correlation.Over(_subCross) : (Stage)Origin.Among(-1);
            }

            if (!Origin.HasStarted && _subEpoch < SubEpochs)
            {
                return SubEpoch(_subEpoch + 1);
            }

            int start = _epochSecond - FullRateFilter.EpochSeconds + (_subEpoch % SubEpochs);
            if (newSeizure.Reason == AlarmReason.BandPowerAndNetwork && start > newSeizure.OnsetSecond)
            {
                newSeizure.OnsetSecond = start;
            }

            Place(newSeizure, Correlation.IsGeneralized ? SeizureKind.Generalized : SeizureKind.Focal, Correlation.Connected);
            return null;
        }

        private static Spectrum SpectrumOf(FrontEnd frontEnd, int seconds) =>
            new Spectrum(frontEnd.FullRate.Epoch.Channels, seconds * Sampling.FramesPerSecond, Sampling.FramesPerSecond, hannTaper: false);

        // The paper sets its sensitivity by alpha: 7.5, 5 and 3.3.
        private static int ThresholdPercentOf(DetectorSettings settings) =>
            settings.Sensitivity == Sensitivity.Low ? settings.ThresholdPercent * 3 / 2
            : settings.Sensitivity == Sensitivity.High ? settings.ThresholdPercent * 2 / 3
            : settings.ThresholdPercent;

        private Spectrum SubEpoch(int number)
        {
            _subEpoch = number;
            _subSpectrum.Start = number % SubEpochs * Sampling.FramesPerSecond;
            return _subSpectrum;
        }

        private int ChannelsGoodForAnEpoch()
        {
            int second = _frontEnd.Seconds, good = second == _lastSecond + 1 ? _frontEnd.Quality.GoodChannels : 0, channels = 0;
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
