using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Device.Ports;

namespace EdgeWave.Esp32.Acquisition
{
    /// <summary>Asks the platform's counter only once the next frame can have come.</summary>
    /// <remarks>Each reading searches the loaded types by name and makes garbage, while the clock is cheap and makes none.</remarks>
    internal sealed class PacedPulseCounter : IPulseCounter
    {
        // With the chip's oscillator 3 % fast, which is beyond its limit.
        private const int ShortestFrameMicroseconds = 970_000 / Sampling.FramesPerSecond;

        private readonly IPulseCounter _counter;
        private readonly IClock _clock;
        private int _pulses;
        private long _earliestNextPulse;

        public PacedPulseCounter(IPulseCounter counter, IClock clock)
        {
            _counter = counter;
            _clock = clock;
        }

        public int Read()
        {
            long now = _clock.Microseconds();
            if (now < _earliestNextPulse)
            {
                return _pulses;
            }

            int pulses = _counter.Read();
            if (pulses == _pulses)
            {
                _earliestNextPulse = now;
            }
            else if (pulses - _pulses == 1)
            {
                _earliestNextPulse += ShortestFrameMicroseconds;
            }
            else
            {
                // The hardware counts to 32,767 and an interrupt carries the rest, so a reading between the two is off by that much.
                pulses = _counter.Read();
            }

            _pulses = pulses;
            return pulses;
        }
    }
}
