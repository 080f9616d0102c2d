using System;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Counts the discharges among a window's ten nearest neighbours, by Euclidean distance.</summary>
    internal sealed class NeighbourVote
    {
        public const int Neighbours = 10;

        /// <summary>A tie goes to the background.</summary>
        public const int Majority = (Neighbours / 2) + 1;

        // A step ends early on a row that is among the nearest so far.
        private const int WordsPerStep = 8 * NeighbourTable.RowWords;
        private const int WordCost = 14;

        // Nearest first: twice the squared distance, plus the label.
        private readonly int[] _nearest = new int[Neighbours];
        private short[] _words;
        private int _at;
        private int _scale;
        private int _variance;
        private int _median;

        public int Votes
        {
            get
            {
                int votes = 0;
                foreach (int neighbour in _nearest)
                {
                    votes += neighbour & 1;
                }

                return votes;
            }
        }

        /// <summary>Starts on <see cref="WindowFeatures.Logarithms"/>.</summary>
        public void Begin(NeighbourTable table, int[] logarithms)
        {
            _words = table.Words;
            _at = NeighbourTable.HeaderWords;
            _scale = table.Coordinate(0, logarithms[0]);
            _variance = table.Coordinate(1, logarithms[1]);
            _median = table.Coordinate(2, logarithms[2]);
            for (int i = 0; i < Neighbours; i++)
            {
                _nearest[i] = int.MaxValue;
            }
        }

        /// <inheritdoc cref="Stage.Step"/>
        public int Step()
        {
            short[] words = _words;
            int first = _at, farthest = _nearest[Neighbours - 1], ownScale = _scale, ownVariance = _variance, ownMedian = _median;
            int end = _at = first + WordsPerStep < words.Length ? first + WordsPerStep : words.Length;
            for (int at = first; at < end; at += NeighbourTable.RowWords)
            {
                int scale = words[at] - ownScale, variance = words[at + 1] - ownVariance, median = words[at + 2] - ownMedian;
                int key = (((scale * scale) + (variance * variance) + (median * median)) << 1) + words[at + 3];
                if (key < farthest)
                {
                    _at = at + NeighbourTable.RowWords;
                    return 105 + (WordCost * (at - first)) + Insert(key);
                }
            }

            return end == first ? 0 : 50 + (WordCost * (end - first));
        }

        private int Insert(int key)
        {
            int[] nearest = _nearest;
            int place = 0;
            while (nearest[place] <= key)
            {
                place++;
            }

            Array.Copy(nearest, place, nearest, place + 1, Neighbours - 1 - place);
            nearest[place] = key;
            return 35 + (9 * place);
        }
    }
}
