using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Head;

namespace EdgeWave.Core.Networks
{
    /// <summary>Joins channels whose spectra lie close together, and finds the most connected region (Mansouri 2019, equations 5 and 6).</summary>
    /// <remarks>Distances stay squared, within 2^57. The smallest is the zero diagonal, so they are normalised by the largest alone.</remarks>
    internal sealed class DistanceNetwork : Stage
    {
        /// <summary>The highest connection ratio among the regions, rounded up.</summary>
        public int ConnectionPercent;

        /// <summary>The paper's verdict: some region has more than a fifth of its pairs connected.</summary>
        public bool IsSynchronised => ConnectionPercent > 20;

        private readonly CrossPower _cross;
        private readonly int _edgePercentOfSquare;
        private readonly int[] _regions;
        private readonly int[] _neighbours;
        private long _largest;
        private int _step;

        /// <summary>A pair is connected when its squared distance is under <paramref name="edgePercentOfSquare"/> percent of the largest.</summary>
        public DistanceNetwork(CrossPower cross, Montage montage, int edgePercentOfSquare)
        {
            _cross = cross;
            _edgePercentOfSquare = edgePercentOfSquare;
            _neighbours = new int[montage.Count];
            _regions = new[]
            {
                montage.ChannelsIn(Regions.Left), montage.ChannelsIn(Regions.Right),
                montage.ChannelsIn(Regions.Frontal), montage.ChannelsIn(Regions.Temporal),
                montage.ChannelsIn(Regions.Parietal), montage.ChannelsIn(Regions.Occipital),
                montage.ChannelsIn(Regions.Central), -1,
            };
        }

        public override void Begin()
        {
            _step = 0;
            _largest = 0;
            ConnectionPercent = 0;
        }

        // Once through the rows for the largest distance, once more for the edges, then through the regions.
        public override bool Step()
        {
            int step = _step++, rows = _neighbours.Length;
            if (step < 2 * rows)
            {
                Connect(step % rows);
                return true;
            }

            Rate(_regions[step - (2 * rows)] & _cross.Channels);
            return _step < (2 * rows) + _regions.Length;
        }

        private void Connect(int row)
        {
            long[][] products = _cross.Products;
            long[] own = products[row];
            long edge = _largest / 100 * _edgePercentOfSquare;
            int channels = (_cross.Channels & (1 << row)) == 0 ? 0 : _cross.Channels, neighbours = 0;
            for (int column = 0; column < row; column++)
            {
                if ((channels & (1 << column)) != 0)
                {
                    long square = own[row] + products[column][column] - (2 * own[column]);
                    _largest = square > _largest ? square : _largest;
                    neighbours |= square < edge ? 1 << column : 0;
                }
            }

            _neighbours[row] = neighbours;
        }

        private void Rate(int members)
        {
            int count = 0, edges = 0;
            for (int row = 0; row < _neighbours.Length; row++)
            {
                if ((members & (1 << row)) != 0)
                {
                    count++;
                    edges += IntegerMath.CountBits(_neighbours[row] & members);
                }
            }

            int pairs = count * (count - 1) / 2;
            int percent = pairs == 0 ? 0 : ((100 * edges) + pairs - 1) / pairs;
            ConnectionPercent = percent > ConnectionPercent ? percent : ConnectionPercent;
        }
    }
}
