using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Decision
{
    /// <summary>The wearable profile's rule for when scores become a warning and an alarm: a cumulative sum over a bar.</summary>
    /// <remarks>Scores are log-odds times 256, one a second. docs/detector.md says how the constants were chosen.</remarks>
    internal sealed class EvidenceAccumulator
    {
        public const int Unit = 256;

        /// <summary>The evidence gathered; 100 or more is a seizure.</summary>
        public int Percent;

        /// <summary>The last second that brought evidence for a seizure.</summary>
        public int LastSecond;

        /// <summary>No alarm is up, but the score is near the bar or has lately been over it.</summary>
        public bool IsInDoubt;

        public int OnsetSecond;
        public AlarmReason Reason;

        private const int LowBar = Unit * 3 / 2;
        private const int NormalBar = Unit * 5 / 8;
        private const int HighBar = 0;

        // With no neighbours to agree or disagree, one or two channels must be surer.
        private const int FewChannels = 2;
        private const int FewChannelsExtra = Unit;

        // Once the alarm is up, weaker signs keep one seizure from falling into several.
        private const int HoldingRelief = Unit * 3 / 2;

        private const int DoubtMargin = 2 * Unit;
        private const int AlarmSum = 7 * Unit;

        // However sure one second is, an alarm takes three.
        private const int MostPerSecond = 3 * Unit;

        // Longer than turning over in bed, shorter than a tonic phase and the jerks after it.
        private const int ConvulsionSeconds = 12;

        // The window and the smoothing put a score this far behind the EEG.
        private const int LagSeconds = 2;

        private readonly int _bar;
        private int _sum;

        public EvidenceAccumulator(Sensitivity sensitivity, int thresholdPercent) =>
            _bar = (sensitivity == Sensitivity.Low ? LowBar : sensitivity == Sensitivity.High ? HighBar : NormalBar)
                + (2 * (IntegerMath.Log2(thresholdPercent) - IntegerMath.Log2(100)));

        /// <summary>Takes one second.</summary>
        /// <param name="second">The time.</param>
        /// <param name="score">The classifier's score.</param>
        /// <param name="channelCount">How many channels gave it; 0 for a second without a score.</param>
        /// <param name="isConvulsing">Muscle or movement hides the EEG, which then counts for a seizure and never against one.</param>
        /// <param name="isExplained">A short spike-and-wave discharge accounts for the score, which may then warn but not alarm.</param>
        public void Add(int second, int score, int channelCount, bool isConvulsing, bool isExplained)
        {
            bool wasSeizure = Percent >= 100;
            int gain = channelCount == 0 ? -Unit : score - _bar + (wasSeizure ? HoldingRelief : 0) - (channelCount <= FewChannels ? FewChannelsExtra : 0);
            gain = gain < MostPerSecond ? gain : MostPerSecond;
            const int ConvulsionGain = (AlarmSum + ConvulsionSeconds - 1) / ConvulsionSeconds;
            Reason = isConvulsing && gain < ConvulsionGain ? AlarmReason.Convulsion : AlarmReason.Classifier;
            gain = Reason == AlarmReason.Convulsion ? ConvulsionGain : gain;
            if (gain > 0)
            {
                OnsetSecond = _sum == 0 ? second - LagSeconds - 1 : OnsetSecond;
                LastSecond = second - LagSeconds;
            }

            int most = isExplained && !wasSeizure ? AlarmSum - 1 : 2 * AlarmSum;
            _sum = _sum + gain < 0 ? 0 : _sum + gain > most ? most : _sum + gain;
            Percent = wasSeizure && _sum > 0 && _sum < AlarmSum ? 100 : 100 * _sum / AlarmSum;
            IsInDoubt = Percent < 100 && !isExplained && (_sum > 0 || gain > -DoubtMargin);
        }
    }
}
