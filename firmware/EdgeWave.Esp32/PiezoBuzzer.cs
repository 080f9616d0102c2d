using System.Device.Pwm;
using EdgeWave.Device.Ports;
using nanoFramework.Hardware.Esp32;

namespace EdgeWave.Esp32
{
    /// <summary>A passive piezo behind a driver that sleeps while its square wave is stopped.</summary>
    internal sealed class PiezoBuzzer : IBuzzer
    {
        // The disc is loud only near its resonance.
        private const int ResonanceHz = 4500;

        private readonly PwmChannel _tone;

        public PiezoBuzzer(int pin)
        {
            Configuration.SetPinFunction(pin, DeviceFunction.PWM1);
            _tone = PwmChannel.CreateFromPin(pin, ResonanceHz);
        }

        public void Sound(bool on)
        {
            if (on)
            {
                _tone.Start();
            }
            else
            {
                _tone.Stop();
            }
        }
    }
}
