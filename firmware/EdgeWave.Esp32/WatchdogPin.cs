using System.Device.Gpio;
using EdgeWave.Device.Ports;

namespace EdgeWave.Esp32
{
    /// <summary>Leads to DONE of a TPL5010, which counts rising edges.</summary>
    internal sealed class WatchdogPin : IWatchdogPin
    {
        private readonly GpioPin _pin;

        public WatchdogPin(GpioController gpio, int pin)
        {
            _pin = gpio.OpenPin(pin, PinMode.Output);
            _pin.Write(PinValue.Low);
        }

        // Unlike a write, a toggle makes no garbage.
        public void Pulse()
        {
            _pin.Toggle();
            _pin.Toggle();
        }
    }
}
