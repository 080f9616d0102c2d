using System.Device.Gpio;

namespace EdgeWave.Sim.Chip;

/// <summary>The three lines between the microcontroller and the chip, behind the platform's GPIO API.</summary>
internal sealed class ChipPins(Action<bool> driveChipSelect, Action<bool> driveReset, Func<bool> readDataReady) : GpioDriver
{
    public const int ChipSelect = 0;
    public const int Reset = 1;
    public const int DataReady = 2;

    private readonly bool[] _isHigh = [true, true];

    protected override int PinCount => 3;

    protected override PinValue Read(int pinNumber) => pinNumber == DataReady ? readDataReady() : _isHigh[pinNumber];

    protected override void Write(int pinNumber, PinValue value)
    {
        if (_isHigh[pinNumber] != (bool)value)
        {
            _isHigh[pinNumber] = (bool)value;
            (pinNumber == ChipSelect ? driveChipSelect : driveReset)((bool)value);
        }
    }

    protected override PinMode GetPinMode(int pinNumber) => pinNumber == DataReady ? PinMode.Input : PinMode.Output;

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => mode == GetPinMode(pinNumber);

    // The wiring fixes each pin's direction, so there is nothing to open, set or close.
    protected override void OpenPin(int pinNumber)
    {
    }

    protected override void SetPinMode(int pinNumber, PinMode mode)
    {
    }

    protected override void ClosePin(int pinNumber)
    {
    }

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) => throw NoEvents();

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) => throw NoEvents();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => throw NoEvents();

    private static NotSupportedException NoEvents() => new("nanoFramework delivers pin events too late for DRDY; poll or count its pulses.");
}
