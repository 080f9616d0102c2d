// The members of nanoFramework.System.Device.Spi 1.3.89 that the firmware uses.
namespace System.Device.Spi
{
    public enum SpiMode
    {
        Mode0 = 0,
        Mode1 = 1,
        Mode2 = 2,
        Mode3 = 3,
    }

    public sealed class SpiConnectionSettings
    {
        public extern SpiConnectionSettings(int busId, int chipSelectLine = -1);

        public extern int ClockFrequency { get; set; }

        public extern SpiMode Mode { get; set; }
    }

    public class SpiDevice
    {
        public extern SpiDevice(SpiConnectionSettings settings);

        public static extern SpiDevice Create(SpiConnectionSettings settings);

        public extern void WriteByte(byte value);

        public extern void TransferFullDuplex(SpanByte writeBuffer, SpanByte readBuffer);

        public extern void TransferFullDuplex(ushort[] writeBuffer, ushort[] readBuffer);
    }
}
