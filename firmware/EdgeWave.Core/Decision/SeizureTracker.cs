using EdgeWave.Core.Head;

namespace EdgeWave.Core.Decision
{
    /// <summary>Joins the seconds for which any stage asks for the alarm into events: one seizure, one event.</summary>
    internal sealed class SeizureTracker
    {
        public readonly SeizureEvent Seizure = new SeizureEvent();

        // A seizure can fall quiet for a while between its phases.
        private const int QuietSeconds = 20;

        private int _lastAsked;

        /// <summary>Opens an event, or extends the one going on. Returns whether it is new.</summary>
        public bool Ask(int second, AlarmReason reason, int onsetSecond, int lastSecond)
        {
            SeizureEvent seizure = Seizure;
            bool isNew = !seizure.IsOngoing;
            if (isNew)
            {
                seizure.Number++;
                seizure.IsOngoing = true;
                seizure.Reason = reason;
                seizure.OnsetSecond = onsetSecond > seizure.EndSecond ? onsetSecond : seizure.EndSecond;
                seizure.EndSecond = seizure.OnsetSecond + 1;
                seizure.Kind = reason == AlarmReason.SpikeWave ? SeizureKind.SpikeWave : SeizureKind.Unknown;
                seizure.Origin = Regions.None;
                seizure.OriginX = seizure.OriginY = seizure.Channels = 0;
            }

            seizure.EndSecond = lastSecond > seizure.EndSecond ? lastSecond : seizure.EndSecond;
            _lastAsked = second;
            return isNew;
        }

        /// <summary>Takes back the event going on, if there is one: it is part of something else.</summary>
        public void Withdraw()
        {
            if (Seizure.IsOngoing)
            {
                Seizure.IsOngoing = false;
                Seizure.Reason = AlarmReason.None;
            }
        }

        public bool WasAskedAt(int second) => Seizure.IsOngoing && _lastAsked == second;

        public void CloseIfQuiet(int second)
        {
            if (second - _lastAsked >= QuietSeconds)
            {
                Seizure.IsOngoing = false;
            }
        }
    }
}
