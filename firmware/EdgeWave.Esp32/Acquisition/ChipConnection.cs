using System.Device.Gpio;
using System.Device.Spi;
using EdgeWave.Ads1299;
using EdgeWave.Device.Ports;
using nanoFramework.Hardware.Esp32;

namespace EdgeWave.Esp32.Acquisition
{
    /// <summary>The bus and the pins that lead to the ADS1299.</summary>
    internal static class ChipConnection
    {
        private const int SpiBus = 1;

        public static Ads1299Driver Open(GpioController gpio, IClock clock)
        {
            Configuration.SetPinFunction(Pins.SpiClock, DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(Pins.SpiOut, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(Pins.SpiIn, DeviceFunction.SPI1_MISO);
            return new Ads1299Driver(
                SpiDevice.Create(Ads1299Driver.ConnectionSettings(SpiBus)),
                gpio.OpenPin(Pins.ChipSelect, PinMode.Output),
                gpio.OpenPin(Pins.ChipReset, PinMode.Output),
                new DataReadyCounter(gpio),
                clock);
        }
    }
}
