// The members of nanoFramework.Hardware.Esp32 1.6.40 that the firmware uses.
namespace nanoFramework.Hardware.Esp32
{
    public enum DeviceFunction
    {
        SPI1_MOSI = 0x10100,
        SPI1_MISO = 0x10101,
        SPI1_CLOCK = 0x10102,
        PWM1 = 0x40100,
    }

    public class Configuration
    {
        public static extern void SetPinFunction(int pin, DeviceFunction value);
    }

    public class HighResTimer
    {
        public static extern ulong GetCurrent();
    }
}

namespace System.Device.Gpio
{
    public enum GpioPulsePolarity
    {
        Falling = 1,
    }

    public struct GpioPulseCount
    {
        public long Count;
    }

    public sealed class GpioPulseCounter
    {
        public extern GpioPulseCounter(int pinNumberA, int pinNumberB = -1);

        public extern GpioPulsePolarity Polarity { get; set; }

        public extern ushort FilterPulses { get; set; }

        public extern GpioPulseCount Read();

        public extern void Start();
    }
}
