namespace EdgeWave.Core.Decision
{
    /// <summary>A cumulative sum that never falls below 0. Once it has reached its limit, it stays full until it is back at 0.</summary>
    internal sealed class EvidenceSum
    {
        /// <summary>100 or more while it is full.</summary>
        public int Percent;

        public int Sum;

        /// <summary>The latest second brought evidence.</summary>
        public bool IsRising;

        /// <summary>When the EEG that it has gathered began, and when that last brought evidence.</summary>
        public int OnsetSecond;

        public int LastSecond;
        public AlarmReason Reason;

        // The window and the smoothing put a score this far behind the EEG.
        private const int LagSeconds = 2;

        private readonly int _limit;
        private readonly int _convulsionGain;

        /// <param name="limit">The sum at which it is full.</param>
        /// <param name="convulsionSeconds">A convulsion fills it in this time, whatever the gain.</param>
        public EvidenceSum(int limit, int convulsionSeconds)
        {
            _limit = limit;
            _convulsionGain = (limit + convulsionSeconds - 1) / convulsionSeconds;
        }

        /// <summary>Takes one second. What <paramref name="isExplained"/> otherwise cannot fill it.</summary>
        public void Add(int second, int gain, bool isConvulsing, bool isExplained)
        {
            int sum = Sum, limit = _limit;
            bool wasFull = Percent >= 100;
            Reason = isConvulsing && gain < _convulsionGain ? AlarmReason.Convulsion : AlarmReason.Classifier;
            gain = Reason == AlarmReason.Convulsion ? _convulsionGain : gain;
            IsRising = gain > 0;
            if (gain > 0)
            {
                OnsetSecond = sum == 0 ? second - LagSeconds - 1 : OnsetSecond;
                LastSecond = second - LagSeconds;
            }

            int most = isExplained && !wasFull ? limit - 1 : 2 * limit;
            sum += gain;
            Sum = sum = sum < 0 ? 0 : sum > most ? most : sum;
            Percent = wasFull && sum > 0 && sum < limit ? 100 : 100 * sum / limit;
        }
    }
}
