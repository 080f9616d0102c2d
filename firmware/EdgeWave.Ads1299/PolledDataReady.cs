using System;
using System.Device.Gpio;

namespace EdgeWave.Ads1299
{
    /// <summary>Stands in for a pulse counter on a board that has none. It cannot see lost frames.</summary>
    public sealed class PolledDataReady : IPulseCounter
    {
        private readonly GpioPin _dataReady;
        private int _pulses;

        public PolledDataReady(GpioPin dataReady)
        {
            _dataReady = dataReady ?? throw new ArgumentNullException(nameof(dataReady));
        }

        // The driver answers each new pulse with a read, which raises DRDY, so no pulse counts twice.
        public int Read() => (bool)_dataReady.Read() ? _pulses : ++_pulses;
    }
}
