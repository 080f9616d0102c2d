#if !NANOFRAMEWORK_1_0
using System;
using System.Device.Spi;
using System.Runtime.InteropServices;

namespace EdgeWave.Ads1299
{
    /// <summary>The one transfer of nanoFramework's that .NET's binding lacks. An ESP32 sends the words' bytes as they lie in memory, as this does.</summary>
    internal static class DesktopSpi
    {
        public static void TransferFullDuplex(this SpiDevice spi, ushort[] writeBuffer, ushort[] readBuffer) =>
            spi.TransferFullDuplex(MemoryMarshal.AsBytes(writeBuffer.AsSpan()), MemoryMarshal.AsBytes(readBuffer.AsSpan()));
    }
}
#endif
