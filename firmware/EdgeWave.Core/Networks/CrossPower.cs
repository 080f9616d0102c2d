using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Networks
{
    /// <summary>The inner product of each pair of channels' coefficients in a band. Both distance and correlation follow from it.</summary>
    /// <remarks>Out: within 2^55, like a channel's power.</remarks>
    internal sealed class CrossPower : Stage
    {
        /// <summary>Row a holds the products with channels 0 to a; its last is the channel's own power.</summary>
        public readonly long[][] Products;

        /// <summary>A bit per channel whose products are current.</summary>
        public int Channels;

        private const int BinsPerStep = 26;

        private readonly Spectrum _spectrum;
        private readonly short[] _bins;
        private int _row;
        private int _column;
        private int _position;

        public CrossPower(Spectrum spectrum, NetworkBand band)
        {
            _spectrum = spectrum;
            _bins = band.BinsOf(spectrum);
            Products = new long[spectrum.Real.Length][];
            for (int row = 0; row < Products.Length; row++)
            {
                Products[row] = new long[row + 1];
            }
        }

        public override void Begin()
        {
            Channels = _spectrum.Channels;
            _row = 0;
            _column = 0;
            _position = 0;
        }

        public override bool Step()
        {
            int row = _row, column = _column, first = _position;
            short[] bins = _bins;
            int end = first + BinsPerStep;
            if (end >= bins.Length)
            {
                end = bins.Length;
                _position = 0;
                _row = column < row ? row : row + 1;
                _column = column < row ? column + 1 : 0;
            }
            else
            {
                _position = end;
            }

            int[] rowRe = _spectrum.Real[row], rowIm = _spectrum.Imaginary[row];
            int[] columnRe = _spectrum.Real[column], columnIm = _spectrum.Imaginary[column];
            long sum = first == 0 ? 0 : Products[row][column];
            for (int position = first; position < end; position++)
            {
                int bin;
                sum += ((long)rowRe[bin = bins[position]] * columnRe[bin]) + ((long)rowIm[bin] * columnIm[bin]);
            }

            Products[row][column] = sum;
            return _row < Products.Length;
        }
    }
}
