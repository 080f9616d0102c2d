using System.Device.Gpio;
using EdgeWave.Ads1299;

namespace EdgeWave.Esp32.Acquisition
{
    /// <summary>The ESP32's pulse counter on DRDY, which goes on counting while the interpreter is held up.</summary>
    internal sealed class DataReadyCounter : IPulseCounter
    {
        // Shorter than the 2 us for which DRDY rises after an unread frame. The runtime takes this as nanoseconds.
        private const ushort GlitchFilter = 500;

        private readonly GpioPulseCounter _counter;

        public DataReadyCounter(GpioController gpio, int pin)
        {
            // Pulled up, so that a loose wire reads as a stalled chip. This comes first, since the counter then reserves the pin.
            gpio.OpenPin(pin, PinMode.InputPullUp);
            _counter = new GpioPulseCounter(pin) { Polarity = GpioPulsePolarity.Falling, FilterPulses = GlitchFilter };
            _counter.Start();
        }

        public int Read() => (int)_counter.Read().Count;
    }
}
