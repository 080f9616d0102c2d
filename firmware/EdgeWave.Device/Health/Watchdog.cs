using System;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Health
{
    /// <summary>The loop feeds it once a second, and a timer beside the loop notices when it has stopped.</summary>
    internal sealed class Watchdog
    {
        // The loop's longest wait, to set up and test a chip that has just answered, is under 2 s.
        private const int SecondsWhileRunning = 5;
        private const int SecondsWhileStarting = 30;

        private readonly IWatchdogPin _pin;
        private int _secondsLeft = SecondsWhileStarting;

        public Watchdog(IWatchdogPin pin) => _pin = pin;

        public void Feed()
        {
            _secondsLeft = SecondsWhileRunning;
            _pin?.Pulse();
        }

        /// <summary>Call once a second from the timer. True once.</summary>
        public bool HasJustStarved() => --_secondsLeft == 0;
    }

    /// <summary>Never thrown. Its name is what the log keeps of the cause.</summary>
    internal sealed class LoopStuckException : Exception
    {
    }
}
