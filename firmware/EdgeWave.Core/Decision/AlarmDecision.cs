using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Profiles;
using EdgeWave.Core.Quality;

namespace EdgeWave.Core.Decision
{
    /// <summary>The one place where the profile's verdict, discharges, the personal model and the signal's quality become a level.</summary>
    internal sealed class AlarmDecision
    {
        public readonly SeizureTracker Tracker = new SeizureTracker();

        public DetectorLevel Level;

        /// <summary>The seizure going on has no kind or origin yet.</summary>
        public bool WantsOrigin;

        // A discharge lingers in the classifier's window and smoothing for this long.
        private const int DischargeEchoSeconds = 4;

        private readonly Analysis _analysis;
        private readonly SignalQuality _quality;
        private readonly SeizureEvent _discharge;
        private readonly CodebookStage _codebook;
        private readonly int _dischargeAlarmSeconds;

        // The paper's spike-and-wave check passes blinks too: under that profile it lists discharges, and the alarm stays Mansouri's.
        private readonly bool _heedsDischarges;

        public AlarmDecision(DetectorSettings settings, Analysis analysis, SignalQuality quality, SeizureEvent discharge, CodebookStage codebook)
        {
            _analysis = analysis;
            _quality = quality;
            _discharge = discharge;
            _codebook = codebook;
            _dischargeAlarmSeconds = settings.SpikeWaveAlarmSeconds;
            _heedsDischarges = settings.Profile == Profile.Wearable;
        }

        /// <summary>Decides one second. What a stage that is <paramref name="shed"/> last said no longer counts.</summary>
        public void Decide(int second, OptionalStages shed)
        {
            SeizureEvent discharge = _discharge;
            bool hasDischarge = _heedsDischarges && discharge.Number > 0 && (shed & OptionalStages.SpikeWave) == 0;
            _analysis.Conclude(hasDischarge && second - discharge.EndSecond <= DischargeEchoSeconds);
            _analysis.Evidence.Second = second;

            if (hasDischarge && discharge.IsOngoing && discharge.EndSecond - discharge.OnsetSecond >= _dischargeAlarmSeconds
                && Tracker.Ask(second, AlarmReason.SpikeWave, discharge.OnsetSecond, discharge.EndSecond))
            {
                Tracker.Seizure.Channels = discharge.Channels;
            }

            Verdict verdict = _analysis.Verdict;
            if (verdict.Reason != AlarmReason.None)
            {
                WantsOrigin |= Tracker.Ask(second, verdict.Reason, verdict.OnsetSecond, verdict.LastSecond);
            }

            if (_codebook.SeesSeizure && (shed & OptionalStages.Codebook) == 0)
            {
                WantsOrigin |= Tracker.Ask(second, AlarmReason.PersonalModel, _codebook.OnsetSecond, second);
            }

            Tracker.CloseIfQuiet(second);
            Level = Tracker.WasAskedAt(second) ? DetectorLevel.Alarm
                : !_quality.IsEnough ? DetectorLevel.Blind
                : Tracker.Seizure.IsOngoing ? DetectorLevel.Alarm
                : !verdict.IsArmed ? DetectorLevel.WarmingUp
                : verdict.IsWarning ? DetectorLevel.Warning
                : DetectorLevel.Quiet;
        }
    }
}
