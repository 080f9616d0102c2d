namespace EdgeWave.Core.Codebooks
{
    /// <summary>Turns a score a second into an alarm, by summing its excess over a threshold (a CUSUM).</summary>
    /// <remarks>
    /// A clear seizure takes three seconds and a faint one longer. The alarm ends when the sum is back at zero.
    /// The default detector knows what no one wearer's EEG can teach: that a seizure is a change, and has a field beyond one electrode.
    /// So its score counts too, and where that is under the model's gate, no score of the model's own can raise the sum.
    /// </remarks>
    internal sealed class SeizureEvidence
    {
        /// <summary>The gate of a model that does not heed the default detector.</summary>
        public const int NoGate = int.MinValue;

        public bool IsRaised;

        /// <summary>Where the sum last left zero.</summary>
        public int OnsetSecond;

        // However large an artefact is, it must also last.
        private const int MaxRise = 2 * LogOdds.One;

        private const int Ceiling = 6 * MaxRise;

        // A score is of the last three seconds, so it tells of about this long ago.
        private const int LagSeconds = 2;

        private readonly int _threshold;
        private readonly int _gate;
        private int _alarmLevel;
        private int _sum;

        public SeizureEvidence(int threshold, int gate, Sensitivity sensitivity)
        {
            _gate = gate;
            _threshold = threshold;
            SetSensitivity(sensitivity);
        }

        public void SetSensitivity(Sensitivity sensitivity) =>
            _alarmLevel = LogOdds.One * (sensitivity == Sensitivity.High ? 3 : sensitivity == Sensitivity.Low ? 9 : 5);

        /// <summary>Takes the model's score, and by how much the default detector's is over its own threshold.</summary>
        public void Add(int score, int defaultExcess, int second)
        {
            if (_sum == 0)
            {
                OnsetSecond = second - LagSeconds;
            }

            int rise = score - _threshold;
            if (_gate != NoGate)
            {
                int mostRise = 2 * (defaultExcess - _gate);
                rise += defaultExcess / 4;
                rise = rise < mostRise ? rise : mostRise;
            }

            int sum = _sum + (rise < MaxRise ? rise : MaxRise);
            _sum = sum < 0 ? 0 : sum < Ceiling ? sum : Ceiling;
            IsRaised = sum >= _alarmLevel || (IsRaised && sum > 0);
        }

        public void Clear()
        {
            _sum = 0;
            IsRaised = false;
        }
    }
}
