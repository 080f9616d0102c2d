using EdgeWave.Device.Ports;
using nanoFramework.Hardware.Esp32;

namespace EdgeWave.Esp32
{
    /// <summary>The microsecond timer, which starts at boot.</summary>
    internal sealed class Esp32Clock : IClock
    {
        private long _now;

        public long Microseconds()
        {
            // The interpreter keeps a cast value unsigned until it is stored in a signed field.
            _now = (long)HighResTimer.GetCurrent();
            return _now;
        }

        public void WaitMicroseconds(int microseconds)
        {
            // Sleeping moves in ticks of 10 ms and may end early, so it cannot keep the datasheet's times.
            long end = Microseconds() + microseconds;
            while (Microseconds() <= end)
            {
            }
        }
    }
}
