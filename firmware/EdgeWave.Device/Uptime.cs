using EdgeWave.Device.Ports;

namespace EdgeWave.Device
{
    /// <summary>The time of the current tick, read once so that every part agrees on it.</summary>
    internal sealed class Uptime
    {
        public long Milliseconds;

        /// <summary>Lasts 68 years.</summary>
        public int Seconds;

        public bool IsClockSet;

        private readonly IClock _clock;
        private readonly long _startMicroseconds;
        private int _unixTimeAtStart;

        public Uptime(IClock clock)
        {
            _clock = clock;
            _startMicroseconds = clock.Microseconds();
        }

        /// <summary>Unix time once the clock is set, and seconds since the start before. The bits are unsigned, so it lasts until 2106.</summary>
        public int Stamp => _unixTimeAtStart + Seconds;

        public void Update()
        {
            Milliseconds = (_clock.Microseconds() - _startMicroseconds) / 1000;
            Seconds = (int)(Milliseconds / 1000);
        }

        public void SetClock(int unixTime)
        {
            _unixTimeAtStart = unixTime - Seconds;
            IsClockSet = true;
        }
    }
}
