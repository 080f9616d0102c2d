using System.Device.Pwm;
using EdgeWave.Device.Ports;
using nanoFramework.Hardware.Esp32;

namespace EdgeWave.Esp32
{
    /// <summary>A passive piezo disc, driven with a square wave.</summary>
    internal sealed class PiezoBuzzer : IBuzzer
    {
        // The disc is loud only near its resonance.
        private const int ResonanceHz = 4000;

        private readonly PwmChannel _tone;

        public PiezoBuzzer()
        {
            Configuration.SetPinFunction(Pins.Buzzer, DeviceFunction.PWM1);
            _tone = PwmChannel.CreateFromPin(Pins.Buzzer, ResonanceHz);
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
