using EdgeWave.Core;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Between which two moments each of the chip's pulses falls, as far as the readings of their counter prove.</summary>
    /// <remarks>Times are in ticks of 1/256 µs. Pulses go by the counter's numbers, which may wrap.</remarks>
    internal sealed class PulseForecast
    {
        public const int TickShift = 8;

        /// <summary>A pulse has been seen since the last reading that made no sense. Until then there is no forecast.</summary>
        public bool IsRunning;

        /// <summary>Bounds on the time between two pulses.</summary>
        public long ShortestPeriod, LongestPeriod;

        private const long Period = (1_000_000L << TickShift) / Sampling.FramesPerSecond;

        // The datasheet allows the oscillator 2.5 %.
        private const long Tolerance = Period * 3 / 100;

        // How far warmth or a sagging supply may move the period within two spans: 250 ppm.
        private const long Drift = Period / 4000;
        private const int SpanPulses = 1000;

        private bool _hasReading;
        private int _pulse, _anchorPulse;
        private long _earliest, _latest, _anchorEarliest, _anchorLatest;

        public PulseForecast() => Forget();

        public long Earliest(int pulse) => _earliest + ((pulse - _pulse) * (pulse - _pulse < 0 ? LongestPeriod : ShortestPeriod));

        public long Latest(int pulse) => _latest + ((pulse - _pulse) * (pulse - _pulse < 0 ? ShortestPeriod : LongestPeriod));

        public void Forget()
        {
            IsRunning = _hasReading = false;
            ShortestPeriod = Period - Tolerance;
            LongestPeriod = Period + Tolerance;
        }

        /// <summary>The counter stood at <paramref name="count"/> at some moment between the two times.</summary>
        public void Observe(int count, long from, long to)
        {
            int next = count + 1;
            bool isLinked = IsRunning || (_hasReading && next - _pulse > 0);
            long earliest = Earliest(next), latest = IsRunning ? Latest(next) : long.MaxValue;
            _pulse = next;
            _earliest = earliest > from ? earliest : from;
            _latest = latest < to + LongestPeriod ? latest : to + LongestPeriod;
            if (!isLinked || _earliest > _latest || (IsRunning && !LearnPeriod()))
            {
                Forget();
                _hasReading = true;
                _earliest = from;
            }
            else if (!IsRunning)
            {
                IsRunning = true;
                Anchor();
            }
        }

        // False when no period explains the readings.
        private bool LearnPeriod()
        {
            int pulses = _pulse - _anchorPulse;
            if (pulses > 0)
            {
                long shortest = ((_earliest - _anchorLatest) / pulses) - Drift, longest = ((_latest - _anchorEarliest) / pulses) + Drift;
                ShortestPeriod = pulses >= SpanPulses || shortest > ShortestPeriod ? shortest : ShortestPeriod;
                LongestPeriod = pulses >= SpanPulses || longest < LongestPeriod ? longest : LongestPeriod;
            }

            if (pulses >= SpanPulses || 3 * (_latest - _earliest) < _anchorLatest - _anchorEarliest)
            {
                Anchor();
            }

            return ShortestPeriod <= LongestPeriod;
        }

        private void Anchor()
        {
            _anchorPulse = _pulse;
            _anchorEarliest = _earliest;
            _anchorLatest = _latest;
        }
    }
}
