using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Classifier;

namespace EdgeWave.Core.Decision
{
    /// <summary>The wearable profile's rule for when scores become an alarm or a possible seizure: each is a cumulative sum over a threshold.</summary>
    /// <remarks>Scores are log-odds times 256, one a second.</remarks>
    internal sealed class EvidenceAccumulator
    {
        // A convulsion must last longer than turning over in bed or a stretch, and less than a tonic phase and the jerks after it.
        public readonly EvidenceSum Alarm = new EvidenceSum(Enough, convulsionSeconds: 12);
        public readonly EvidenceSum Possible = new EvidenceSum(Enough, convulsionSeconds: 5);

        /// <summary>The model is of version 1, which knows no possible seizures and gives few channels no more time than many.</summary>
        public bool IsVersion1;

        /// <summary>No alarm is up, but the score is near its threshold or has lately been over it.</summary>
        public bool IsInDoubt;

        private const int Unit = ChannelClassifier.ScoreUnit;
        private const int Enough = 7 * Unit;
        private const int LowSensitivityExtra = Unit * 7 / 8;
        private const int HighSensitivityRelief = Unit * 5 / 8;

        // Once the alarm is up, weaker signs keep one seizure from falling into several.
        private const int HoldingRelief = Unit * 3 / 2;

        private const int DoubtMargin = 2 * Unit;

        // However sure one second is, an alarm takes three.
        private const int MostPerSecond = 3 * Unit;

        // A habit is excused for this many seconds, and each calm second gives one back.
        private const int MostHeldSeconds = 10;

        private readonly Thresholds _thresholds;
        private int _extra;
        private int _heldSeconds;

        public EvidenceAccumulator(Thresholds thresholds, Sensitivity sensitivity, int thresholdPercent)
        {
            _thresholds = thresholds;
            SetSensitivity(sensitivity, thresholdPercent);
        }

        public void SetSensitivity(Sensitivity sensitivity, int thresholdPercent)
        {
            _extra = (sensitivity == Sensitivity.Low ? LowSensitivityExtra : sensitivity == Sensitivity.High ? -HighSensitivityRelief : 0)
                + (2 * (IntegerMath.Log2(thresholdPercent) - IntegerMath.Log2(100)));
        }

        /// <summary>By how much a score is over the alarm's threshold at normal sensitivity.</summary>
        public int ExcessOf(int score, int channelCount) => score - (channelCount <= HeadScore.FewChannels ? _thresholds.FewChannelsAlarm : _thresholds.Alarm);

        /// <summary>Such an excess brings the alarm nearer, at this sensitivity.</summary>
        public bool IsEvidence(int excess) => excess > _extra && Alarm.Percent < 100;

        /// <summary>Takes one second.</summary>
        /// <param name="second">The time.</param>
        /// <param name="score">The head's score.</param>
        /// <param name="channelCount">How many channels gave it; 0 for a second without a score.</param>
        /// <param name="isConvulsing">Muscle hides the EEG, which then counts for a seizure and never against one.</param>
        /// <param name="isExplained">A short spike-and-wave discharge accounts for the score, which may then warn but not alarm.</param>
        /// <param name="isHabit">The wearer is known to do this. For a few seconds it then brings the alarm no nearer, unless it is a convulsion or a discharge.</param>
        public void Add(int second, int score, int channelCount, bool isConvulsing, bool isExplained, bool isHabit = false)
        {
            Thresholds thresholds = _thresholds;
            bool isFew = channelCount <= HeadScore.FewChannels;
            int gain = Gain(ExcessOf(score, channelCount) - _extra + (Alarm.Percent >= 100 ? HoldingRelief : 0), channelCount);
            if (isHabit && gain > 0 && _heldSeconds < MostHeldSeconds && !isConvulsing && !isExplained && Alarm.Percent < 100)
            {
                _heldSeconds++;
                gain = 0;
            }
            else if (_heldSeconds > 0 && gain < 0 && Alarm.Sum == 0)
            {
                _heldSeconds--;
            }

            // With no neighbours to agree or disagree, a pattern must last twice as long.
            Alarm.Add(second, isFew && !IsVersion1 && gain > 0 ? gain / 2 : gain, isConvulsing, isExplained);

            // The sensitivity is left out: a stricter alarm must hide nothing from the diary.
            Possible.Add(second, Gain(score - (isFew ? thresholds.FewChannelsPossible : thresholds.Possible), channelCount), isConvulsing && !IsVersion1, isExplained);
            IsInDoubt = Alarm.Percent < 100 && !isExplained && (Alarm.Sum > 0 || Possible.Sum > 0 || gain > -DoubtMargin);
        }

        private static int Gain(int excess, int channelCount) => channelCount == 0 ? -Unit : excess < MostPerSecond ? excess : MostPerSecond;
    }
}
