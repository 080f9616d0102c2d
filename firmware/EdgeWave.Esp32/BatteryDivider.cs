using System.Device.Adc;
using EdgeWave.Device.Ports;

namespace EdgeWave.Esp32
{
    /// <summary>The cell's voltage, halved by two equal resistors and read by the ESP32's ADC.</summary>
    /// <remarks>At the runtime's fixed attenuation, 4,096 counts span three times the reference, in a straight line up to 2.4 V.</remarks>
    internal sealed class BatteryDivider : IBattery
    {
        // Differs from chip to chip by up to 100 mV. The gauge corrects that once it is calibrated from the caregiver's page.
        private const int ReferenceMillivolts = 1100;

        private const int SpanMillivolts = 3 * ReferenceMillivolts;
        private const int OffsetMillivolts = 142;
        private const int FullScaleCounts = 4096;
        private const int DividerRatio = 2;
        private const int PinOfChannelZero = 28;

        // A single conversion is noisy, above all while the radio sends.
        private const int Conversions = 4;

        private readonly AdcChannel _channel;

        public BatteryDivider(int pin)
        {
            _channel = new AdcController().OpenChannel(pin - PinOfChannelZero);
        }

        public int Millivolts()
        {
            int counts = 0;
            for (int i = 0; i < Conversions; i++)
            {
                counts += _channel.ReadValue();
            }

            return DividerRatio * (OffsetMillivolts + (counts * SpanMillivolts / (Conversions * FullScaleCounts)));
        }
    }
}
