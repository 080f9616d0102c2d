namespace EdgeWave.Esp32
{
    /// <summary>Every pin in use, by GPIO number, for an Adafruit ESP32 Feather V2. hardware/wiring.md has the same table.</summary>
    internal static class Pins
    {
        public const int SpiClock = 5;
        public const int SpiOut = 19;
        public const int SpiIn = 21;
        public const int ChipSelect = 33;
        public const int DataReady = 27;
        public const int ChipReset = 32;
        public const int Buzzer = 25;
        public const int Button = 26;
        public const int Watchdog = 14;

        /// <summary>One of 32 to 35, which are channels 4 to 7 of the first ADC.</summary>
        public const int BatterySense = 35;
    }
}
