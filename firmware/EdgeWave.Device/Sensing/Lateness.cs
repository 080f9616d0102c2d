using EdgeWave.Core;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Sensing
{
    /// <summary>How far the loop is behind the chip. On a slow board a long frame runs into the next, which must then do less or be lost.</summary>
    internal sealed class Lateness
    {
        /// <summary>From this speed on, the worst frame ends before the next one comes.</summary>
        public const int NeedlessFromSpeed = 750_000;

        // The chip's clock may run 2.5 % fast.
        private const int ShortestFrameMicroseconds = 975_000 / Sampling.FramesPerSecond;

        private readonly IClock _clock;
        private readonly int _instructionsPerMillisecond;
        private int _lastFrameAt;
        private int _microseconds;

        public Lateness(IClock clock, int instructionsPerSecond)
        {
            _clock = clock;
            _instructionsPerMillisecond = instructionsPerSecond / 1000;
        }

        /// <summary>Call once a frame. A loop that had to wait for the frame is on time.</summary>
        public int Instructions(bool hasWaited)
        {
            int now = (int)_clock.Microseconds();
            int late = hasWaited ? 0 : _microseconds + (now - _lastFrameAt) - ShortestFrameMicroseconds;
            _lastFrameAt = now;
            _microseconds = late = late < 0 ? 0 : late > ShortestFrameMicroseconds ? ShortestFrameMicroseconds : late;
            return late * _instructionsPerMillisecond / 1000;
        }
    }
}
