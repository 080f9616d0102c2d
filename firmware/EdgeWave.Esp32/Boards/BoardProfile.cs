using EdgeWave.Core.Head;

namespace EdgeWave.Esp32.Boards
{
    /// <summary>Every pin of one build, by GPIO number. Its page in hardware/ has the same table.</summary>
    internal sealed class BoardProfile
    {
        /// <summary>The signal is tied on the board, and reaches no pin.</summary>
        public const int Tied = -1;

        /// <summary>What the builder writes into the file that chooses it.</summary>
        public string Name;

        /// <summary>Used until the wearer's settings say another.</summary>
        public Wiring Wiring;

        public int SpiClock;
        public int SpiOut;
        public int SpiIn;
        public int ChipSelect;
        public int DataReady;
        public int ChipReset;
        public int ChipStart;
        public int ChipPowerDown;
        public int Buzzer;
        public int Button;
        public int Watchdog;

        /// <summary>One of 32 to 35, which are channels 4 to 7 of the first ADC.</summary>
        public int BatterySense;
    }
}
