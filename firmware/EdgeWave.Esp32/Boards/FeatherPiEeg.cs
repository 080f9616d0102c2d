using EdgeWave.Core.Head;

namespace EdgeWave.Esp32.Boards
{
    /// <summary>The referential build: an Adafruit ESP32 Feather V2 and a PiEEG.</summary>
    internal static class FeatherPiEeg
    {
        public static BoardProfile Profile() => new BoardProfile
        {
            Name = "feather-pieeg",
            Wiring = Wiring.Referential,
            SpiClock = 5,
            SpiOut = 19,
            SpiIn = 21,
            ChipSelect = 33,
            DataReady = 27,
            ChipReset = BoardProfile.Tied,
            ChipStart = BoardProfile.Tied,
            ChipPowerDown = BoardProfile.Tied,
            Buzzer = 25,
            Button = 26,
            Watchdog = 14,
            BatterySense = 35,
        };
    }
}
