using System.CommandLine;
using System.Globalization;
using EdgeWave.RealBoards;
using EdgeWave.RealBoards.Spi;
using EdgeWave.Recordings;

namespace EdgeWave.Cli;

/// <summary>The options of the commands that read a real board.</summary>
internal sealed class RealBoardOptions
{
    private readonly Option<string> _cyton = new("--cyton") { HelpName = "PORT", Description = "An OpenBCI Cyton on this serial port, such as /dev/ttyUSB0 or COM3." };
    private readonly Option<bool> _piEeg = new("--pieeg") { Description = "A PiEEG on this Raspberry Pi." };
    private readonly Option<int?> _spi = new("--spi") { HelpName = "BUS", Description = "An ADS1299 on this Linux SPI bus: 0 on a Raspberry Pi." };
    private readonly Option<bool> _ft232h = new("--ft232h") { Description = "An ADS1299 on an FT232H USB adapter, which FTDI does not support." };
    private readonly Option<string> _pins = new("--pins") { HelpName = "CS,DRDY,RESET", Description = "The ADS1299's GPIO numbers. Default: 25,24,23 with --spi, and 4,5,6 with --ft232h." };
    private readonly Option<string> _electrodes = new("--electrodes")
    {
        HelpName = "LIST",
        Description = "Where inputs 1 to 8 are worn: electrodes (T7), pairs (F7-T7), or - for unused. Default: a Cyton's usual positions, a PiEEG's referential ones, or the wearable montage.",
    };

    public void AddTo(Command command)
    {
        command.Add(_cyton);
        command.Add(_piEeg);
        command.Add(_spi);
        command.Add(_ft232h);
        command.Add(_pins);
        command.Add(_electrodes);
    }

    public bool IsGiven(ParseResult arguments) => BoardsNamed(arguments) > 0 || (arguments.GetValue(_pins) ?? arguments.GetValue(_electrodes)) is not null;

    public RealBoard Read(ParseResult arguments, Terminal terminal)
    {
        if (BoardsNamed(arguments) != 1)
        {
            throw new BadInputException("name one board: --cyton PORT, --pieeg, --spi BUS or --ft232h");
        }

        string[]? electrodes = arguments.GetValue(_electrodes)?.Split(',', StringSplitOptions.TrimEntries);
        SpiPins? pins = arguments.GetValue(_pins) is { } list ? PinsIn(list) : null;
        if (arguments.GetValue(_spi) is { } bus)
        {
            return RealBoard.OnLinuxSpi(bus, pins, electrodes);
        }

        if (arguments.GetValue(_ft232h))
        {
            terminal.Warn("the ADS1299 needs SPI mode 1, and FTDI supports only modes 0 and 2 on the FT232H: samples may be wrong with no error. Use it to experiment, never to watch someone");
            return RealBoard.OnFt232H(pins, electrodes);
        }

        string? port = arguments.GetValue(_cyton);
        return pins is not null ? throw new BadInputException($"--pins is for --spi and --ft232h; a {(port is null ? "PiEEG" : "Cyton")} has none to choose")
            : port is null ? RealBoard.PiEeg(electrodes) : RealBoard.Cyton(port, electrodes);
    }

    private static SpiPins PinsIn(string list) =>
        list.Split(',').Select(pin => int.TryParse(pin, CultureInfo.InvariantCulture, out int number) ? number : -1).ToArray() is [>= 0, >= 0, >= 0] pins && pins.Distinct().Count() == 3
            ? new SpiPins(pins[0], pins[1], pins[2])
            : throw new BadInputException($"--pins must be three different GPIO numbers, for CS, DRDY and RESET, not '{list}'");

    private int BoardsNamed(ParseResult arguments) =>
        new[] { arguments.GetValue(_cyton) is not null, arguments.GetValue(_piEeg), arguments.GetValue(_spi) is not null, arguments.GetValue(_ft232h) }.Count(isNamed => isNamed);
}
