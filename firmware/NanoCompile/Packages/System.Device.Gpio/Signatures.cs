// The members of nanoFramework.System.Device.Gpio 1.1.62 that the firmware uses.
namespace System.Device.Gpio
{
    public enum PinMode
    {
        Input = 0,
        InputPullDown = 1,
        InputPullUp = 2,
        Output = 3,
    }

    public readonly struct PinValue
    {
        public static extern PinValue High { get; }

        public static extern PinValue Low { get; }

        public static extern explicit operator bool(PinValue value);
    }

    public sealed class GpioPin
    {
        private extern GpioPin();

        public extern PinValue Read();

        public extern void Write(PinValue value);

        public extern void Toggle();
    }

    public sealed class GpioController
    {
        public extern GpioController();

        public extern GpioPin OpenPin(int pinNumber, PinMode mode);

        public extern PinValue Read(int pinNumber);
    }
}
