using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Networks
{
    /// <summary>Joins channels that are correlated and strong (Mansouri 2019, equations 7 and 8).</summary>
    /// <remarks>
    /// The correlation is that of the band-passed signals, which the cross power gives directly.
    /// Out: closeness in Q14, up to the square root of 2.
    /// </remarks>
    internal sealed class CorrelationNetwork : Stage
    {
        public const int One = 1 << 14;

        /// <summary>Row a holds the closeness to channels 0 to a - 1, or 0 where there is no edge.</summary>
        public readonly short[][] Closeness;

        public int Channels;

        /// <summary>A bit per channel that has an edge.</summary>
        public int Connected;

        public int EdgeCount;

        // 0.85 squared, in Q28.
        private const long EdgeSquared = (long)One * One * 7225 / 10000;

        // Powers are cut to this many bits, which leaves room for a product of two.
        private const int PowerBits = 30;

        private readonly CrossPower _cross;
        private long _strongest;
        private int _drop;
        private int _row;
        private int _column;

        public CorrelationNetwork(CrossPower cross)
        {
            int channelCount = cross.Products.Length;
            _cross = cross;
            Closeness = new short[channelCount][];
            for (int row = 0; row < channelCount; row++)
            {
                Closeness[row] = new short[row];
            }
        }

        /// <summary>More than 60 % of all pairs are connected.</summary>
        public bool IsGeneralized
        {
            get
            {
                int count = IntegerMath.CountBits(Channels);
                return 200 * EdgeCount > 60 * count * (count - 1);
            }
        }

        public override void Begin()
        {
            Channels = _cross.Channels;
            _row = 0;
            _column = 0;
            EdgeCount = Connected = 0;
        }

        public override bool Step()
        {
            int row = _row, column = _column;
            _row = column + 1 < row ? row : row + 1;
            _column = column + 1 < row ? column + 1 : 0;
            if (row == 0)
            {
                FindStrongest();
            }
            else if ((Closeness[row][column] = (short)((Channels & (1 << row)) != 0 && (Channels & (1 << column)) != 0 ? ClosenessOf(row, column) : 0)) != 0)
            {
                EdgeCount++;
                Connected |= (1 << row) | (1 << column);
            }

            return _row < Closeness.Length;
        }

        private void FindStrongest()
        {
            long strongest = 1;
            for (int channel = 0; channel < Closeness.Length; channel++)
            {
                long power = _cross.Products[channel][channel];
                strongest = (Channels & (1 << channel)) != 0 && power > strongest ? power : strongest;
            }

            int excessBits = (IntegerMath.Log2(strongest) / IntegerMath.LogUnit) + 1 - PowerBits;
            _drop = excessBits > 0 ? excessBits : 0;
            _strongest = strongest >> _drop;
        }

        private int ClosenessOf(int row, int column)
        {
            long[][] products = _cross.Products;
            long first = products[row][row] >> _drop, second = products[column][column] >> _drop;
            long shared = products[row][column] / (1L << _drop);
            long correlationSquared = first == 0 || second == 0 ? 0 : shared * One / first * shared * One / second;
            long power = (first + second) * One / (2 * _strongest);
            long squared = (correlationSquared < One * One ? correlationSquared : One * One) + (power * power * power / One);
            return squared > EdgeSquared ? (int)IntegerMath.SquareRoot(squared) : 0;
        }
    }
}
