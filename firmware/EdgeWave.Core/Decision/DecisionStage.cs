using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Profiles;
using EdgeWave.Core.Quality;

namespace EdgeWave.Core.Decision
{
    /// <summary>The one place where the profile's verdict, discharges, the personal model and the signal's quality become a level.</summary>
    internal sealed class DecisionStage : Stage
    {
        public readonly SeizureTracker Tracker = new SeizureTracker();
        public readonly SeizureTracker PossibleTracker = new SeizureTracker();

        public DetectorLevel Level;

        /// <summary>Seconds in a row whose time ran out before they could be decided.</summary>
        public int UndecidedSeconds;

        /// <summary>The seizure going on has no kind or origin yet.</summary>
        public bool WantsOrigin;

        // A discharge lingers in the classifier's window and smoothing for this long.
        private const int DischargeEchoSeconds = 4;

        private readonly Analysis _analysis;
        private readonly SignalQuality _quality;
        private readonly SeizureEvent _discharge;
        private readonly CodebookStage _codebook;

        // The paper's spike-and-wave check passes blinks too: under that profile it lists discharges, and the alarm stays Mansouri's.
        private readonly bool _heedsDischarges;

        public DecisionStage(Analysis analysis, SignalQuality quality)
        {
            _analysis = analysis;
            _quality = quality;
            _discharge = analysis.SpikeWave.Discharge;
            _codebook = analysis.Codebooks;
            _heedsDischarges = analysis.Settings.Profile == Profile.Wearable;
        }

        public override void Begin()
        {
        }

        public override bool Step()
        {
            Decide(_analysis.Second, _analysis.Shed);
            UndecidedSeconds = 0;
            _analysis.Revision++;
            return false;
        }

        // What a stage that is shed last said no longer counts.
        private void Decide(int second, OptionalStages shed)
        {
            SeizureEvent discharge = _discharge;
            bool hasDischarge = _heedsDischarges && discharge.Number > 0 && (shed & OptionalStages.SpikeWave) == 0;
            bool isDischarging = hasDischarge && second - discharge.EndSecond <= DischargeEchoSeconds;
            _analysis.Conclude(isDischarging);
            _analysis.Evidence.Second = second;

            Verdict verdict = _analysis.Verdict;
            if (hasDischarge && discharge.IsOngoing && discharge.EndSecond - discharge.OnsetSecond >= _analysis.Settings.SpikeWaveAlarmSeconds
                && (!verdict.DoubtsDischarge || Tracker.Seizure.IsOngoing)
                && Tracker.Ask(second, AlarmReason.SpikeWave, discharge.OnsetSecond, discharge.EndSecond))
            {
                Tracker.Seizure.Channels = discharge.Channels;
            }

            if (verdict.Reason != AlarmReason.None)
            {
                WantsOrigin |= Tracker.Ask(second, verdict.Reason, verdict.OnsetSecond, verdict.LastSecond);
            }

            if (_codebook.SeesSeizure && (shed & OptionalStages.Codebook) == 0)
            {
                WantsOrigin |= Tracker.Ask(second, AlarmReason.PersonalModel, _codebook.OnsetSecond, second);
            }

            Tracker.CloseIfQuiet(second);
            if (verdict.Possible != null || PossibleTracker.Seizure.IsOngoing)
            {
                TrackPossible(second, verdict, isDischarging);
            }

            Level = Tracker.WasAskedAt(second) ? DetectorLevel.Alarm
                : !_quality.IsEnough ? DetectorLevel.Blind
                : Tracker.Seizure.IsOngoing ? DetectorLevel.Alarm
                : !verdict.IsArmed ? DetectorLevel.WarmingUp
                : verdict.IsWarning ? DetectorLevel.Warning
                : DetectorLevel.Quiet;
        }

        // What raises the alarm, or is no more than a discharge, is on record as that.
        private void TrackPossible(int second, Verdict verdict, bool isDischarging)
        {
            SeizureEvent possible = PossibleTracker.Seizure;
            EvidenceSum evidence = verdict.Possible;
            int onset = possible.IsOngoing ? possible.OnsetSecond : evidence.OnsetSecond, seizureEnd = Tracker.Seizure.EndSecond;
            if (Tracker.Seizure.IsOngoing || (isDischarging && onset >= _discharge.OnsetSecond - DischargeEchoSeconds))
            {
                PossibleTracker.Withdraw();
            }
            else if (evidence != null && evidence.IsRising
                && PossibleTracker.Ask(second, evidence.Reason, onset > seizureEnd ? onset : seizureEnd, evidence.LastSecond))
            {
                possible.Channels = verdict.Channels;
            }

            PossibleTracker.CloseIfQuiet(second);
        }
    }
}
