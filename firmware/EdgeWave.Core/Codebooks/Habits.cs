using EdgeWave.Core.Features;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>What a wearer is known to do that the default detector mistakes for a seizure, each as the head's features in one such second.</summary>
    internal sealed class Habits
    {
        public const int MaxCount = 8;

        /// <summary>Those of the head's features that every detector model since version 2 works out.</summary>
        public static readonly byte[] Features =
        {
            Feature.LineLengthRise, Feature.LevelRise, Feature.BandShare, Feature.BandShare + 1, Feature.BandShare + 2, Feature.BandShare + 3, Feature.BandShare + 4,
            Feature.BandShare + 5, Feature.BandShare + 6, Feature.Peakiness, Feature.Steadiness, Feature.Asymmetry, Feature.Lopsidedness, Feature.MuscleShare,
        };

        /// <summary>As [habit][place in <see cref="Features"/>].</summary>
        public readonly sbyte[][] Examples;

        private readonly int _radius;

        public Habits(int count, int radius)
        {
            Examples = new sbyte[count][];
            _radius = radius;
        }

        /// <summary>The head's features differ from the habit's by no more than the radius, in all.</summary>
        public bool Fits(int habit, int[] head)
        {
            sbyte[] example = Examples[habit];
            byte[] features = Features;
            int distance = 0;
            for (int i = example.Length - 1; i >= 0; i--)
            {
                int gap = head[features[i]] - example[i];
                distance += gap < 0 ? -gap : gap;
            }

            return distance <= _radius;
        }
    }
}
