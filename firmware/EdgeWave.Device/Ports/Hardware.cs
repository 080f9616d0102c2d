using EdgeWave.Ads1299;
using EdgeWave.Core.Head;

namespace EdgeWave.Device.Ports
{
    /// <summary>All that a board gives the application.</summary>
    public sealed class Hardware
    {
        /// <summary>How often a board should collect its garbage: seldom, since each time costs frames, but before there is much to sweep.</summary>
        public const int SecondsBetweenCollections = 120;

        public Ads1299Driver Chip { get; set; }

        /// <summary>Used, with its usual channels, until the wearer saves settings.</summary>
        public Wiring Wiring { get; set; }

        /// <summary>The chip's pulse counter is a real one and <see cref="Clock"/> runs steadily, so frames can be fetched by the clock.</summary>
        public bool CountsEveryPulse { get; set; }

        /// <summary>Null when there is none.</summary>
        public IWatchdogPin WatchdogPin { get; set; }

        public IClock Clock { get; set; }

        public IRadio Radio { get; set; }

        public IStorage Storage { get; set; }

        public IBuzzer Buzzer { get; set; }

        public IButton Button { get; set; }

        public IBattery Battery { get; set; }

        public ISystem System { get; set; }

        /// <summary>Optional. With it and an <see cref="IKeyedRadio"/>, the device also speaks protocol version 2.</summary>
        public ICrypto Crypto { get; set; }
    }
}
