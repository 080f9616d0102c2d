using System.Device.Gpio;
using System.Device.Spi;
using EdgeWave.Ads1299;
using EdgeWave.Device.Ports;
using EdgeWave.Esp32.Boards;
using nanoFramework.Hardware.Esp32;

namespace EdgeWave.Esp32.Acquisition
{
    /// <summary>The bus and the pins that lead to the ADS1299.</summary>
    internal static class ChipConnection
    {
        private const int SpiBus = 1;

        public static Ads1299Driver Open(BoardProfile board, GpioController gpio, IClock clock)
        {
            // Conversions are started by command, which needs START low. The driver's wait for VCAP1 begins after PWDN has risen.
            Output(gpio, board.ChipStart)?.Write(PinValue.Low);
            Output(gpio, board.ChipPowerDown)?.Write(PinValue.High);
            Configuration.SetPinFunction(board.SpiClock, DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(board.SpiOut, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(board.SpiIn, DeviceFunction.SPI1_MISO);
            return new Ads1299Driver(
                SpiDevice.Create(Ads1299Driver.ConnectionSettings(SpiBus)),
                gpio.OpenPin(board.ChipSelect, PinMode.Output),
                Output(gpio, board.ChipReset),
                new DataReadyCounter(gpio, board.DataReady),
                clock);
        }

        private static GpioPin Output(GpioController gpio, int pin) => pin == BoardProfile.Tied ? null : gpio.OpenPin(pin, PinMode.Output);
    }
}
