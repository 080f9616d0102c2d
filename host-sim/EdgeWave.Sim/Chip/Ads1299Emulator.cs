using System.Device.Gpio;
using System.Device.Spi;
using System.Diagnostics.CodeAnalysis;
using EdgeWave.Ads1299;

namespace EdgeWave.Sim.Chip;

/// <summary>An ADS1299, or a daisy chain of them, behind SPI and GPIO. It is powered on when it is made.</summary>
/// <remarks>It does what the datasheet says a chip does when a rule is broken, or else the strictest thing, and lists the rule.</remarks>
[SuppressMessage("Design", "CA1001", Justification = "The emulated bus and pins hold nothing to release.")]
public sealed class Ads1299Emulator : IPulseCounter
{
    private const int ResetPulseClocks = 2;

    private readonly VirtualClock _clock;
    private readonly Converter _converter;
    private readonly ControlLogic _control;
    private readonly SerialInterface _serial;
    private readonly List<string> _violations = [];
    private readonly int _chipCount;
    private long? _resetLowSince;
    private bool _isStalled;
    private bool _resumesAfterStall;
    private bool _isUnawareOfReset;

    /// <param name="clock">Its present time is the moment of power-on.</param>
    /// <param name="electrodes">The signal.</param>
    /// <param name="options">One typical chip unless given.</param>
    /// <param name="bus">The SPI settings of the microcontroller; the driver's own unless given.</param>
    public Ads1299Emulator(VirtualClock clock, IElectrodes electrodes, ChipOptions? options = null, SpiConnectionSettings? bus = null)
    {
        options ??= new ChipOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.ChipCount, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.ChipCount, Ads1299Driver.MaxChips);
        _clock = clock;
        _chipCount = options.ChipCount;
        var registers = new RegisterFile(options.ChannelsPerChip);
        _converter = new Converter(clock, electrodes, registers, options);
        _control = new ControlLogic(clock, registers, _converter, Violate);
        _serial = new SerialInterface(bus ?? Ads1299Driver.ConnectionSettings(0), clock, registers, _converter, _control, Violate);

        var gpio = new GpioController(new ChipPins(isHigh => _serial.Select(!isHigh), DriveReset, IsDataReadyHigh));
        ChipSelect = gpio.OpenPin(ChipPins.ChipSelect, PinMode.Output);
        ResetPin = gpio.OpenPin(ChipPins.Reset, PinMode.Output);
        DataReadyPin = gpio.OpenPin(ChipPins.DataReady, PinMode.Input);
    }

    public SpiDevice Spi => _serial;

    public GpioPin ChipSelect { get; }

    public GpioPin ResetPin { get; }

    public GpioPin DataReadyPin { get; }

    public IPulseCounter DataReadyPulses => this;

    /// <summary>The true rate, clock error included.</summary>
    public double FramesPerSecond => _converter.FramesPerSecond;

    /// <summary>When the first conversion that nobody has yet observed ends; <see cref="long.MaxValue"/> while there are none.</summary>
    public long NextConversionNanoseconds => _converter.NextNanoseconds;

    /// <summary>Each rule of the datasheet that the driver broke, once.</summary>
    public IReadOnlyList<string> Violations => _violations;

    /// <summary>A fault: the chip has no clock, so it neither converts nor answers.</summary>
    public bool IsStalled
    {
        get => _isStalled;
        set
        {
            _converter.CatchUp();
            if (value && !_isStalled)
            {
                _resumesAfterStall = _converter.IsRunning;
                _converter.Halt();
            }
            else if (!value && _isStalled && _resumesAfterStall)
            {
                _converter.Start();
            }

            _isStalled = value;
            _serial.IsDeaf = _isStalled || _resetLowSince is not null;
        }
    }

    /// <summary>A fault: this many frames from now on are garbled on the bus.</summary>
    public int GarbledReads
    {
        get => _serial.GarbledReads;
        set => _serial.GarbledReads = value;
    }

    /// <summary>A fault: every SPI transfer fails in silence, and leaves its buffer as it was.</summary>
    internal bool IsSpiFailing
    {
        get => _serial.IsFailing;
        set => _serial.IsFailing = value;
    }

    public Ads1299Driver CreateDriver() => new(Spi, ChipSelect, ResetPin, DataReadyPulses, _clock, _chipCount);

    /// <summary>A fault, such as a brown-out: the registers return to their defaults, and conversions stop.</summary>
    public void Reset()
    {
        _converter.CatchUp();
        _control.Reset();
        _resumesAfterStall = false;
        _isUnawareOfReset = true;
    }

    /// <summary>A fault: a register changes by itself.</summary>
    public void Corrupt(int address, byte value)
    {
        _converter.CatchUp();
        _control.Write(address, value);
    }

    int IPulseCounter.Read()
    {
        _converter.CatchUp();
        return _converter.Pulses;
    }

    private bool IsDataReadyHigh()
    {
        _converter.CatchUp();
        return !_converter.IsReady;
    }

    private void DriveReset(bool isHigh)
    {
        if (!isHigh)
        {
            _resetLowSince = _clock.Nanoseconds;
        }
        else if (_clock.Nanoseconds - _resetLowSince < _converter.NanosecondsOf(ResetPulseClocks))
        {
            Violate("RESET was low for less than 2 clocks");
        }
        else
        {
            Reset();
            _isUnawareOfReset = false;
        }

        _resetLowSince = isHigh ? null : _resetLowSince;
        _serial.IsDeaf = _isStalled || !isHigh;
    }

    private void Violate(string rule)
    {
        // Until it notices, the driver cannot be blamed for talking to a chip that reset itself.
        if (!_isUnawareOfReset && !_violations.Contains(rule))
        {
            _violations.Add(rule);
        }
    }
}
