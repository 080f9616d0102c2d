using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Conditioning;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Does each wave of a rhythm carry a sharp spike? Blinks and the slow waves of sleep do not.</summary>
    /// <remarks>
    /// Sharpness is a sample less its neighbours 40 ms away, weighted so that a sine at the rhythm's own rate has none.
    /// It is within 22 bits. Every limit is a ratio, so neither size nor polarity matters.
    /// </remarks>
    internal sealed class SpikeCheck
    {
        public bool HasSpikes;

        // In per cent: the mean spike over the signal's mean change in half a period.
        private const int MinSpikeOverWave = 50;

        // The mean spike over what the same search finds half a period away. Noise and alpha give 100.
        private const int MinSpikeOverBetween = 140;

        // The correlation of the sharpness around each spike with that around the next.
        private const int MinLikeness = 43;

        // 2.3 Hz. Fast chewing, with a burst of muscle to each wave, reaches 2 Hz; a discharge only slows to that at its end.
        private const int LongestPeriod = 22;

        private const int Reach = 2;
        private const int WeightBits = 8;
        private const int Samples = MorletTransform.SegmentSamples;
        private const int Start = WindowFeatures.SegmentStart - Reach;
        private const int JitterSamples = 2;
        private const int ComparedSamples = 14;
        private const int SamplesPerStep = 13;
        private const int SpikesPerStep = 2;

        // The wave is measured on every other sample that has one half a period after it, in two steps.
        private const int WaveTerms = 44;

        // At the shortest period, with every spike early.
        private const int MaxSpikes = 12;

        private readonly short[] _weightByPeriod = new short[LongestPeriod + 1];
        private readonly int[] _sharpness = new int[Samples];
        private readonly int[] _spikes = new int[MaxSpikes];
        private readonly SlidingWindow _window;
        private Phase _phase;
        private int _channel;
        private int _period;
        private int _next;
        private int _greatest;
        private int _greatestAt;
        private int _polarity;
        private int _waveSum;
        private int _spikeCount;
        private int _spikeSum;
        private int _betweenSum;
        private int _meanSpike;
        private long _product;
        private long _energy;

        public SpikeCheck(SlidingWindow window)
        {
            _window = window;
            for (int period = 1; period < _weightByPeriod.Length; period++)
            {
                _weightByPeriod[period] = (short)(2 * (IntegerMath.Cosine(Reach, period) >> (IntegerMath.TrigBits - WeightBits)));
            }
        }

        private enum Phase
        {
            Done,
            Sharpness,
            Earlier,
            Later,
            Wave,
            Likeness,
        }

        public void Begin(int channel, int period)
        {
            _channel = channel;
            _period = period;
            _product = _energy = _next = _greatest = _greatestAt = _waveSum = _spikeCount = _spikeSum = _betweenSum = 0;
            _phase = period <= LongestPeriod ? Phase.Sharpness : Phase.Done;
            HasSpikes = false;
        }

        /// <inheritdoc cref="Stage.Step"/>
        public bool Step()
        {
            switch (_phase)
            {
                case Phase.Sharpness:
                    MeasureSharpness();
                    break;
                case Phase.Earlier:
                    FindFirstSpike();
                    break;
                case Phase.Later:
                    for (int spike = 0; spike < SpikesPerStep && _phase == Phase.Later; spike++)
                    {
                        FollowSpike();
                    }

                    break;
                case Phase.Wave:
                    MeasureWave();
                    break;
                case Phase.Likeness:
                    CompareSpikes();
                    break;
            }

            return _phase != Phase.Done;
        }

        private void MeasureSharpness()
        {
            int[] x = _window.Channels[_channel], sharpness = _sharpness;
            int weight = _weightByPeriod[_period], greatest = _greatest, first = _next;
            int end = first + SamplesPerStep < Samples ? first + SamplesPerStep : Samples;
            for (int i = first; i < end; i++)
            {
                int value = sharpness[i] = (x[i + Start] * weight >> WeightBits) - x[i + (Start - Reach)] - x[i + (Start + Reach)];
                if (value > greatest || -value > greatest)
                {
                    greatest = value < 0 ? -value : value;
                    _greatestAt = i;
                }
            }

            _greatest = greatest;
            _next = end;
            if (end == Samples)
            {
                _next = _greatestAt;
                _polarity = sharpness[_greatestAt] < 0 ? -1 : 1;
                _phase = Phase.Earlier;
            }
        }

        // The sharpest point is taken for a spike. The others are sought a period apart: back to the first, then on to the last.
        private void FindFirstSpike()
        {
            while (_next - _period - JitterSamples >= 0)
            {
                _next = SharpestNear(_next - _period);
            }

            _phase = Phase.Later;
        }

        private void FollowSpike()
        {
            int at = _next, half = (_period + 1) >> 1;
            _spikes[_spikeCount++] = at;
            _spikeSum += _polarity * _sharpness[at];
            _betweenSum += _polarity * _sharpness[SharpestNear(at + half + JitterSamples < Samples ? at + half : at - half)];
            if (at + _period + JitterSamples < Samples)
            {
                _next = SharpestNear(at + _period);
                return;
            }

            // The sharpest spike is left out of the mean: one artefact must not carry the rest.
            _meanSpike = (_spikeSum - _greatest) / (_spikeCount - 1);
            _next = 0;
            _phase = 100 * _meanSpike > _betweenSum / _spikeCount * MinSpikeOverBetween ? Phase.Wave : Phase.Done;
        }

        private int SharpestNear(int expected)
        {
            int[] sharpness = _sharpness;
            int best = expected - JitterSamples;
            for (int i = best + 1; i <= expected + JitterSamples; i++)
            {
                if ((sharpness[i] - sharpness[best]) * _polarity > 0)
                {
                    best = i;
                }
            }

            return best;
        }

        private void MeasureWave()
        {
            int[] x = _window.Channels[_channel];
            int sum = _waveSum, half = _period >> 1, first = Start + _next;
            for (int n = first + WaveTerms - 2; n >= first; n -= 2)
            {
                int change = x[n + half] - x[n];
                sum += change < 0 ? -change : change;
            }

            _waveSum = sum;
            _next += WaveTerms;
            if (_next == 2 * WaveTerms)
            {
                _next = 1;
                _phase = 100 * _meanSpike > sum / WaveTerms * MinSpikeOverWave ? Phase.Likeness : Phase.Done;
            }
        }

        private void CompareSpikes()
        {
            int[] sharpness = _sharpness;
            int distance = _spikes[_next] - _spikes[_next - 1];
            int first = _spikes[_next - 1] < Reach ? 0 : _spikes[_next - 1] - Reach;
            int end = first + distance + ComparedSamples < Samples ? first + ComparedSamples : Samples - distance;
            long product = _product, energy = _energy;
            for (int i = first; i < end; i++)
            {
                long earlier = sharpness[i], later = sharpness[i + distance];
                product += earlier * later;
                energy += (earlier * earlier) + (later * later);
            }

            _product = product;
            _energy = energy;
            if (++_next == _spikeCount)
            {
                HasSpikes = 200 * product > MinLikeness * energy;
                _phase = Phase.Done;
            }
        }
    }
}
