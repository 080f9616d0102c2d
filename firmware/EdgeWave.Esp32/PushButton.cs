using System.Device.Gpio;
using EdgeWave.Device.Ports;

namespace EdgeWave.Esp32
{
    /// <summary>A button between its pin and ground.</summary>
    internal sealed class PushButton : IButton
    {
        private readonly GpioController _gpio;
        private readonly int _pin;

        public PushButton(GpioController gpio, int pin)
        {
            _gpio = gpio;
            _pin = pin;
            _gpio.OpenPin(_pin, PinMode.InputPullUp);
        }

        // Through the controller, since GpioPin.Read searches every loaded type by name on each call.
        public bool IsPressed() => !(bool)_gpio.Read(_pin);
    }
}
