using EdgeWave.Ads1299;

namespace EdgeWave.Device.Ports
{
    /// <summary>All that a board gives the application.</summary>
    public sealed class Hardware
    {
        public Ads1299Driver Chip { get; set; }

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
