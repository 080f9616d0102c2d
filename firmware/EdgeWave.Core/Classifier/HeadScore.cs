using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;

namespace EdgeWave.Core.Classifier
{
    /// <summary>Makes one score of the channels' scores. One electrode cannot make it high, nor can EEG that has not changed.</summary>
    /// <remarks>In and out: log-odds times 256.</remarks>
    internal sealed class HeadScore : Stage
    {
        /// <summary>The leading channel's share of the score. The rest comes from the one that supports it.</summary>
        public const int LeaderPercent = 35;

        /// <summary>So few channels cannot tell a seizure on one side from one bad electrode.</summary>
        public const int FewChannels = 2;

        public int Score;

        /// <summary>What was taken off the score for want of a rise, or of a field around it.</summary>
        public int Penalty;

        /// <summary>The rise in band power that is left whichever electrode is taken away, in the unit of the features.</summary>
        public int FieldRise;

        /// <summary>A bit each for the leading channel and its support.</summary>
        public int Channels;

        // 3 off for each 3 dB by which the field's best band has risen less than 6 dB. That feature is doubled.
        private const int LeastBandRise = 4 * Feature.Doubling;
        private const int PenaltyForNoChange = 3 * ChannelClassifier.ScoreUnit / (2 * Feature.Doubling);

        // 2 off for each 3 dB by which the field lies more than 6 dB under its highest channel.
        private const int SteepestFall = 2 * Feature.Doubling;
        private const int PenaltyForNoField = 2 * ChannelClassifier.ScoreUnit / Feature.Doubling;

        private readonly ChannelFeatures _features;
        private readonly ChannelClassifier _classifier;
        private readonly Field _field;
        private int _step;

        public HeadScore(ChannelFeatures features, ChannelClassifier classifier, Montage montage)
        {
            _features = features;
            _classifier = classifier;
            _field = new Field(montage);
        }

        public override void Begin() => _step = 0;

        public override bool Step()
        {
            switch (_step++)
            {
                case 0:
                    Penalty = PenaltyForNoChange * Excess(LeastBandRise, InField(_features.BandRises));
                    return true;
                case 1:
                    FieldRise = InField(_features.SmoothLevelRises);
                    Penalty += PenaltyForNoField * Excess(_features.SmoothLevelRises[_field.Leader] - FieldRise, SteepestFall);
                    return true;
                default:
                    Score = _classifier.Model.IsVersion1 ? MeanOfTwoHighest() : PoolOverField() - Penalty;
                    return false;
            }
        }

        private static int Excess(int value, int limit) => value > limit ? value - limit : 0;

        private int InField(int[] rises)
        {
            _field.Find(rises, _features.Channels);
            return rises[IntegerMath.CountBits(_features.Channels) <= FewChannels ? _field.Leader : _field.Support];
        }

        private int PoolOverField()
        {
            int[] scores = _classifier.Scores;
            Field field = _field;
            field.Find(scores, _features.Channels);
            Channels = (1 << field.Leader) | (1 << field.Support);
            return scores[field.Support] + (int)(((long)scores[field.Leader] - scores[field.Support]) * LeaderPercent / 100);
        }

        private int MeanOfTwoHighest()
        {
            int[] scores = _classifier.Scores;
            int highest = int.MinValue, second = int.MinValue;
            for (int channel = 0; channel < scores.Length; channel++)
            {
                int score = scores[channel];
                if (score > second && (_features.Channels & (1 << channel)) != 0)
                {
                    second = score > highest ? highest : score;
                    highest = score > highest ? score : highest;
                }
            }

            return second == int.MinValue ? highest : (highest + second) >> 1;
        }
    }
}
