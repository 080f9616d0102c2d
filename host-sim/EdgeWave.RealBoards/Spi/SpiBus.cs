using System.ComponentModel;
using System.Device.Gpio;
using System.Device.Spi;
using System.Diagnostics;
using EdgeWave.Ads1299;
using Iot.Device.Ft232H;

namespace EdgeWave.RealBoards.Spi;

/// <summary>The GPIO numbers of the chip's three control lines.</summary>
public sealed record SpiPins(int ChipSelect, int DataReady, int Reset)
{
    /// <summary>Pins 22, 18 and 16 of a Raspberry Pi's header.</summary>
    public static SpiPins RaspberryPi { get; } = new(25, 24, 23);

    /// <summary>D4, D5 and D6.</summary>
    public static SpiPins Ft232H { get; } = new(4, 5, 6);
}

/// <summary>A computer's SPI bus and pins. Each bus toggles a chip select of its own, which only a PiEEG uses: elsewhere the driver holds its own low.</summary>
internal sealed class SpiBus : IDisposable
{
    private const int LinuxChipSelect = 0;
    private const int Ft232HChipSelect = 3;

    // The adapter divides 30 MHz by a whole number and rounds the speed up, which would take the driver's 3.2 MHz past the chip's limit.
    private const int Ft232HClockHz = 3_000_000;

    private const int NoPin = -1;

    // What its maker's programs use. Its schematic is not published, so nothing faster is assumed.
    private const int PiEegClockHz = 600_000;

    // Its chip select is the bus's own, DRDY is pin 37 of the header, and RESET is not brought out.
    private static readonly SpiPins PiEegPins = new(NoPin, 26, NoPin);

    private readonly Stack<IDisposable> _parts = new();

    public static IBoardLink OpenLinux(int busId, SpiPins pins, Ads1299Settings settings) => Open(pins, settings, bus => bus.ConnectLinux(Ads1299Driver.ConnectionSettings(busId)));

    public static IBoardLink OpenPiEeg(Ads1299Settings settings) => Open(PiEegPins, settings, bus =>
    {
        SpiConnectionSettings connection = Ads1299Driver.ConnectionSettings(0);
        connection.ClockFrequency = PiEegClockHz;
        return bus.ConnectLinux(connection);
    });

    public static IBoardLink OpenFt232H(SpiPins pins, Ads1299Settings settings) => Open(pins, settings, bus =>
    {
        Ft232HDevice adapter = bus.Keep(FindFt232H() ?? throw new IOException("none is plugged in"));
        SpiConnectionSettings connection = Ads1299Driver.ConnectionSettings(0);
        (connection.ChipSelectLine, connection.ClockFrequency) = (Ft232HChipSelect, Ft232HClockHz);
        return (bus.Keep(adapter.CreateSpiDevice(connection)), bus.Keep(adapter.CreateGpioController()));
    });

    public void Dispose()
    {
        while (_parts.TryPop(out IDisposable? part))
        {
            try
            {
                part.Dispose();
            }
            catch (IOException)
            {
                // An adapter that was unplugged cannot be told to let go of its pins.
            }
        }
    }

    private static Ft232HDevice? FindFt232H()
    {
        try
        {
            return Ft232HDevice.GetFt232H().FirstOrDefault();
        }
        catch (DllNotFoundException error)
        {
            throw new IOException("FTDI's D2XX library (ftd2xx) is not installed", error);
        }
    }

    private static Ads1299Link Open(SpiPins pins, Ads1299Settings settings, Func<SpiBus, (SpiDevice Spi, GpioController Gpio)> connect)
    {
        var bus = new SpiBus();
        try
        {
            (SpiDevice spi, GpioController gpio) = connect(bus);
            var delay = new SystemDelay();
            var dataReady = new PolledDataReady(gpio.OpenPin(pins.DataReady, PinMode.Input));
            GpioPin? Output(int pin) => pin == NoPin ? null : gpio.OpenPin(pin, PinMode.Output);
            var driver = new Ads1299Driver(spi, Output(pins.ChipSelect), Output(pins.Reset), dataReady, delay);
            var clock = Stopwatch.StartNew();
            return new Ads1299Link(driver, settings, delay, () => clock.Elapsed.TotalSeconds, bus);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException
            or ArgumentException or InvalidOperationException or Win32Exception or DllNotFoundException)
        {
            bus.Dispose();
            throw new IOException(error.Message, error);
        }
    }

    private (SpiDevice Spi, GpioController Gpio) ConnectLinux(SpiConnectionSettings connection)
    {
        string device = $"/dev/spidev{connection.BusId}.{LinuxChipSelect}";
        if (!File.Exists(device))
        {
            throw new IOException($"there is no {device}; on a Raspberry Pi, turn SPI on with raspi-config");
        }

        connection.ChipSelectLine = LinuxChipSelect;
        return (Keep(SpiDevice.Create(connection)), Keep(new GpioController()));
    }

    private T Keep<T>(T part)
        where T : IDisposable
    {
        _parts.Push(part);
        return part;
    }
}
