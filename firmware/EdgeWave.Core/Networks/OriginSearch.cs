using EdgeWave.Core.Head;

namespace EdgeWave.Core.Networks
{
    /// <summary>Finds the lobe whose connections are densest and strongest, and the centroid of its two strongest (Mansouri 2019, section 2.4).</summary>
    internal sealed class OriginSearch : Stage
    {
        /// <summary><see cref="Regions.None"/> when no lobe has a connection.</summary>
        public Regions Origin;
        public int X;
        public int Y;

        /// <summary>Some lobe has more than 40 % of its pairs connected.</summary>
        public bool HasStarted;

        /// <summary>A bit per channel whose connections count.</summary>
        public int Among = -1;

        private const int LobeCount = 7;

        private readonly CorrelationNetwork _network;
        private readonly int[] _lobes = new int[LobeCount];
        private readonly sbyte[] _xs;
        private readonly sbyte[] _ys;
        private int _channels;
        private int _lobe;
        private int _row;
        private int _pairs;
        private int _edges;
        private int _strongest;
        private int _runnerUp;
        private int _strongestEnds;
        private int _runnerUpEnds;
        private long _bestProduct;

        public OriginSearch(CorrelationNetwork network, Montage montage)
        {
            _network = network;
            for (int lobe = 0; lobe < LobeCount; lobe++)
            {
                _lobes[lobe] = montage.ChannelsIn((Regions)(1 << lobe));
            }

            _xs = new sbyte[montage.Count];
            _ys = new sbyte[montage.Count];
            for (int channel = 0; channel < montage.Count; channel++)
            {
                _xs[channel] = (sbyte)montage.X(channel);
                _ys[channel] = (sbyte)montage.Y(channel);
            }
        }

        public override void Begin()
        {
            _channels = Among & _network.Channels;
            Origin = Regions.None;
            X = Y = 0;
            HasStarted = false;
            _bestProduct = 0;
            BeginLobe(0);
        }

        public override bool Step()
        {
            int members = _lobes[_lobe] & _channels, row = _row;
            while (row < _xs.Length && (members & (1 << row)) == 0)
            {
                row++;
            }

            if (row < _xs.Length)
            {
                Tally(row, members);
                _row = row + 1;
                return true;
            }

            if (_edges > 0)
            {
                Rate();
            }

            BeginLobe(_lobe + 1);
            return _lobe < LobeCount;
        }

        /// <summary>Takes one channel's place as the origin, for when the network names none.</summary>
        public void SettleOn(int channel)
        {
            Origin = Regions.None;
            X = Y = 0;
            for (int lobe = 0; lobe < LobeCount; lobe++)
            {
                // F7 and F8 lie in two lobes; the later, temporal one is where such seizures mostly start.
                bool isBetter = Origin == Regions.None || (lobe < 4 && (Origin & Regions.Frontal) != 0);
                if (isBetter && (_lobes[lobe] & (1 << channel)) != 0)
                {
                    Origin = (Regions)(1 << lobe);
                    X = _xs[channel];
                    Y = _ys[channel];
                }
            }
        }

        private void BeginLobe(int lobe)
        {
            _lobe = lobe;
            _row = 1;
            _pairs = _edges = _strongest = _runnerUp = _strongestEnds = _runnerUpEnds = 0;
        }

        private void Tally(int row, int members)
        {
            for (int column = 0; column < row; column++)
            {
                if ((members & (1 << column)) != 0)
                {
                    _pairs++;
                    Count(_network.Closeness[row][column], (1 << row) | (1 << column));
                }
            }
        }

        private void Count(int closeness, int ends)
        {
            _edges += closeness > 0 ? 1 : 0;
            if (closeness > _strongest)
            {
                _runnerUp = _strongest;
                _runnerUpEnds = _strongestEnds;
                _strongest = closeness;
                _strongestEnds = ends;
            }
            else if (closeness > _runnerUp)
            {
                _runnerUp = closeness;
                _runnerUpEnds = ends;
            }
        }

        private void Rate()
        {
            HasStarted |= 100 * _edges > 40 * _pairs;
            long product = ((long)(_strongest + (_edges > 1 ? _runnerUp : _strongest)) << 16) * _edges / _pairs;
            if (product <= _bestProduct)
            {
                return;
            }

            int x = 0, y = 0, count = 0;
            for (int channel = 0; channel < _xs.Length; channel++)
            {
                if (((_strongestEnds | _runnerUpEnds) & (1 << channel)) != 0)
                {
                    x += _xs[channel];
                    y += _ys[channel];
                    count++;
                }
            }

            _bestProduct = product;
            Origin = (Regions)(1 << _lobe);
            X = x / count;
            Y = y / count;
        }
    }
}
