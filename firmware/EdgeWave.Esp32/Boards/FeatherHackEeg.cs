using EdgeWave.Core.Head;

namespace EdgeWave.Esp32.Boards
{
    /// <summary>The recommended build: an Adafruit ESP32 Feather V2 and a HackEEG shield.</summary>
    internal static class FeatherHackEeg
    {
        public static BoardProfile Profile() => new BoardProfile
        {
            Name = "feather-hackeeg",
            Wiring = Wiring.Bipolar,
            SpiClock = 5,
            SpiOut = 19,
            SpiIn = 21,
            ChipSelect = 33,
            DataReady = 27,
            ChipReset = 32,
            ChipStart = 4,
            ChipPowerDown = 22,
            Buzzer = 25,
            Button = 26,
            Watchdog = 14,
            BatterySense = 35,
        };
    }
}
