using EdgeWave.Core.Conditioning;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>The gate: do a channel's last 2 s hold a large, steady rhythm of 2.1 to 4.5 Hz?</summary>
    /// <remarks>
    /// It keeps one bit a sample, whether the signal rose over the last 100 ms (a span that is blind to 10 Hz alpha), and
    /// correlates the bits with themselves. That takes one exclusive-or a lag, and a blink weighs no more than any other wave.
    /// </remarks>
    internal sealed class RhythmCheck
    {
        /// <summary>The period found, in samples; 0 when there is no rhythm.</summary>
        public int Period;

        private const int Rate = Sampling.SlowSamplesPerSecond;
        private const int End = WindowFeatures.SegmentStart + MorletTransform.SegmentSamples;
        private const int ShortestPeriod = Rate * 10 / 45;
        private const int LongestPeriod = (Rate / 2) - 1;
        private const int ShortestLag = 4;

        // One past the longest period, to tell a peak from the flank of a slower rhythm.
        private const int LongestLag = LongestPeriod + 1;
        private const int RiseSamples = Rate / 10;

        // The swing is the mean change over half a cycle of 3 Hz. 20 µV is that of a sine of 32 µV from peak to peak.
        private const int SwingSamples = Rate / 6;
        private const int SwingStride = 5;
        private const int SwingTerms = MorletTransform.SegmentSamples / SwingStride;
        private const int MinSwingCounts = 20 * Sampling.CountsPerMillivolt / 1000;

        // Correlations, in per cent. The contrast is that at the period less that at half of it.
        private const int MinMatch = 40;
        private const int MinContrast = 55;
        private const int HalfPeriodFloor = -30;
        private const int FasterRhythmMargin = 15;

        private const int SamplesPerStep = 26;
        private const int LagsPerStep = 8;

        // Per channel, the rises of the odd and of the even samples, newest in bit 0, and the second that they end at.
        private readonly long[] _oddRises;
        private readonly long[] _evenRises;
        private readonly int[] _risesSecond;
        private readonly SlidingWindow _window;
        private readonly int[] _match = new int[LongestLag + 1];
        private int _channel;
        private int _second;
        private int _next;
        private Phase _phase;

        public RhythmCheck(SlidingWindow window)
        {
            int channelCount = window.Channels.Length;
            _window = window;
            _oddRises = new long[channelCount];
            _evenRises = new long[channelCount];
            _risesSecond = new int[channelCount];
        }

        private enum Phase
        {
            Done,
            Swing,
            Rises,
            Match,
            Period,
        }

        public void Begin(int channel, int second)
        {
            _channel = channel;
            _second = second;
            _phase = Phase.Swing;
            Period = 0;
        }

        /// <inheritdoc cref="Stage.Step"/>
        public bool Step()
        {
            switch (_phase)
            {
                case Phase.Swing:
                    MeasureSwing();
                    break;
                case Phase.Rises:
                    RecordRises();
                    break;
                case Phase.Match:
                    MatchLags();
                    break;
                case Phase.Period:
                    PickPeriod();
                    break;
            }

            return _phase != Phase.Done;
        }

        private void MeasureSwing()
        {
            int[] x = _window.Channels[_channel];
            int swing = 0;
            for (int n = WindowFeatures.SegmentStart; n < End; n += SwingStride)
            {
                int change = x[n] - x[n - SwingSamples];
                swing += change < 0 ? -change : change;
            }

            // The older second's rises are still there if this channel had its turn a second ago.
            _next = _risesSecond[_channel] == _second - 1 ? End - Rate : WindowFeatures.SegmentStart;
            _risesSecond[_channel] = 0;
            _phase = swing >= MinSwingCounts * SwingTerms ? Phase.Rises : Phase.Done;
        }

        private void RecordRises()
        {
            int[] x = _window.Channels[_channel];
            int channel = _channel, first = _next;
            int end = _next = first + SamplesPerStep < End ? first + SamplesPerStep : End;
            long even = _evenRises[channel], odd = _oddRises[channel];
            for (int n = first; n < end; n += 2)
            {
                even = (even << 1) - ((x[n - RiseSamples] - x[n]) >> 31);
                odd = (odd << 1) - ((x[n - (RiseSamples - 1)] - x[n + 1]) >> 31);
            }

            _evenRises[channel] = even;
            _oddRises[channel] = odd;
            if (end == End)
            {
                _risesSecond[channel] = _second;
                _next = ShortestLag;
                _phase = Phase.Match;
            }
        }

        private void MatchLags()
        {
            int[] match = _match;
            long even = _evenRises[_channel], odd = _oddRises[_channel];
            int first = _next;
            int end = _next = first + LagsPerStep <= LongestLag ? first + LagsPerStep : LongestLag + 1;
            for (int lag = first; lag < end; lag++)
            {
                int pairs = (MorletTransform.SegmentSamples / 2) - (lag >> 1);
                long differing = (odd ^ (((lag & 1) == 0 ? odd : even) >> (lag >> 1))) & ((1L << pairs) - 1);

                // Counts the bits in parallel: a loop over them would cost six times as much.
                differing -= (differing >> 1) & 0x5555555555555555;
                differing = (differing & 0x3333333333333333) + ((differing >> 2) & 0x3333333333333333);
                match[lag] = 100 - (200 * (int)(((differing + (differing >> 4)) & 0x0F0F0F0F0F0F0F0F) % 255) / pairs);
            }

            _phase = end > LongestLag ? Phase.Period : Phase.Match;
        }

        private void PickPeriod()
        {
            int[] match = _match;
            int period = 0, best = MinContrast;
            for (int lag = ShortestPeriod; lag <= LongestLag; lag++)
            {
                int half = match[lag >> 1];
                int contrast = match[lag] - (half > HalfPeriodFloor ? half : HalfPeriodFloor);
                if (contrast > best)
                {
                    best = contrast;
                    period = lag;
                }
            }

            bool found = period != 0 && period <= LongestPeriod && match[period] >= MinMatch;
            Period = found ? period : 0;
            _phase = Phase.Done;
            if (found)
            {
                RuleOutFasterRhythm();
            }
        }

        // Three cycles of theta, or five of a sleep spindle, repeat at the period of a discharge too.
        private void RuleOutFasterRhythm()
        {
            int[] match = _match;
            int limit = match[Period] - FasterRhythmMargin, longest = Period * 2 / 3;
            for (int lag = ShortestLag; lag <= longest; lag++)
            {
                if (match[lag] > limit)
                {
                    Period = 0;
                }
            }
        }
    }
}
