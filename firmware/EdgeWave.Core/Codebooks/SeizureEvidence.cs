namespace EdgeWave.Core.Codebooks
{
    /// <summary>Turns a score a second into an alarm, by summing its excess over a threshold (a CUSUM).</summary>
    /// <remarks>A clear seizure takes three seconds and a faint one longer. The alarm ends when the sum is back at zero.</remarks>
    internal sealed class SeizureEvidence
    {
        public bool IsRaised;

        /// <summary>Where the sum last left zero.</summary>
        public int OnsetSecond;

        // However large an artefact is, it must also last.
        private const int MaxRise = 2 * LogOdds.One;

        private const int Ceiling = 6 * MaxRise;

        // A score is of the last three seconds, so it tells of about this long ago.
        private const int LagSeconds = 2;

        private readonly int _threshold;
        private int _alarmLevel;
        private int _sum;

        public SeizureEvidence(int threshold, Sensitivity sensitivity)
        {
            _threshold = threshold;
            SetSensitivity(sensitivity);
        }

        public void SetSensitivity(Sensitivity sensitivity) =>
            _alarmLevel = LogOdds.One * (sensitivity == Sensitivity.High ? 3 : sensitivity == Sensitivity.Low ? 9 : 5);

        public void Add(int score, int second)
        {
            if (_sum == 0)
            {
                OnsetSecond = second - LagSeconds;
            }

            int rise = score - _threshold;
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
