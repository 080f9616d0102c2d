using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Conditioning;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>The paper's three features of a channel's last 2 s: the scale, variance and median of its Morlet coefficients.</summary>
    /// <remarks>In counts. The 75 coefficients are within 22 bits, so their sums stay within 29 and their squares' within 51.</remarks>
    internal sealed class WindowFeatures
    {
        public const int Count = 3;

        /// <summary>Where the last 2 s start in the front end's window.</summary>
        public const int SegmentStart = FrontEnd.WindowSamples - MorletTransform.SegmentSamples;

        /// <summary>The features' sizes as <see cref="IntegerMath.Log2"/> gives them: they span many orders of magnitude.</summary>
        public readonly int[] Logarithms = new int[Count];

        private const int Coefficients = MorletTransform.Scales * MorletTransform.Shifts;
        private const int CoefficientsPerStep = Coefficients / 5;

        private readonly MorletTransform _transform = new MorletTransform();
        private readonly MedianSearch _median;
        private Phase _phase;
        private int _summed;
        private int _sum;
        private int _sumOfSizes;
        private long _sumOfSquares;

        public WindowFeatures() => _median = new MedianSearch(_transform.Coefficients);

        private enum Phase
        {
            Done,
            Transform,
            Moments,
            Fit,
            Median,
            Logarithms,
        }

        public int Scale { get; private set; }

        public long Variance { get; private set; }

        public int Median => _median.Median;

        public void Begin(int[] window)
        {
            _transform.Begin(window, SegmentStart);
            _median.Begin();
            _sumOfSquares = _summed = _sum = _sumOfSizes = 0;
            _phase = Phase.Transform;
        }

        /// <inheritdoc cref="Stage.Step"/>
        public bool Step()
        {
            switch (_phase)
            {
                case Phase.Transform:
                    _phase = _transform.Step() ? Phase.Transform : Phase.Moments;
                    break;
                case Phase.Moments:
                    AddMoments();
                    break;
                case Phase.Fit:
                    Fit();
                    break;
                case Phase.Median:
                    _phase = _median.Step() ? Phase.Median : Phase.Logarithms;
                    break;
                case Phase.Logarithms:
                    TakeLogarithms();
                    break;
            }

            return _phase != Phase.Done;
        }

        private void AddMoments()
        {
            int[] coefficients = _transform.Coefficients;
            int sum = _sum, sizes = _sumOfSizes, end = _summed + CoefficientsPerStep;
            long squares = _sumOfSquares;
            for (int i = _summed; i < end; i++)
            {
                int value = coefficients[i];
                sum += value;
                sizes += value < 0 ? -value : value;
                squares += (long)value * value;
            }

            _sum = sum;
            _sumOfSizes = sizes;
            _sumOfSquares = squares;
            _summed = end;
            _phase = end < Coefficients ? Phase.Moments : Phase.Fit;
        }

        private void Fit()
        {
            long meanSquare = _sumOfSquares / Coefficients, mean = _sum / Coefficients;
            Variance = meanSquare - (mean * mean);
            Scale = GeneralizedGaussian.Scale(_sumOfSizes / Coefficients, (int)IntegerMath.SquareRoot(meanSquare));
            _phase = Phase.Median;
        }

        private void TakeLogarithms()
        {
            // The median's sign says only which way round the electrodes are.
            int median = Median;
            Logarithms[0] = IntegerMath.Log2(Scale);
            Logarithms[1] = IntegerMath.Log2(Variance);
            Logarithms[2] = IntegerMath.Log2(median < 0 ? -median : median);
            _phase = Phase.Done;
        }
    }
}
