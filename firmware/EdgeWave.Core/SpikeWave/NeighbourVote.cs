using System;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Counts the discharges among a window's ten nearest neighbours, by Euclidean distance.</summary>
    internal sealed class NeighbourVote
    {
        public const int Neighbours = 10;

        /// <summary>A tie goes to the background.</summary>
        public const int Majority = (Neighbours / 2) + 1;

        // A row that is among the nearest so far counts as three.
        private const int WordsPerStep = 8 * NeighbourTable.RowWords;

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
        public bool Step()
        {
            short[] words = _words;
            int at = _at, farthest = _nearest[Neighbours - 1], ownScale = _scale, ownVariance = _variance, ownMedian = _median;
            for (int end = at + WordsPerStep < words.Length ? at + WordsPerStep : words.Length; at < end; at += NeighbourTable.RowWords)
            {
                int scale = words[at] - ownScale, variance = words[at + 1] - ownVariance, median = words[at + 2] - ownMedian;
                int key = (((scale * scale) + (variance * variance) + (median * median)) << 1) + words[at + 3];
                if (key < farthest)
                {
                    farthest = Insert(key);
                    end -= 2 * NeighbourTable.RowWords;
                }
            }

            return (_at = at) < words.Length;
        }

        // Returns the farthest of the nearest.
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
            return nearest[Neighbours - 1];
        }
    }
}
