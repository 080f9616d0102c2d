namespace EdgeWave.Core.Quality
{
    /// <summary>Judges each channel once a second.</summary>
    /// <remarks>Size alone never makes a channel bad: a convulsion brings millivolts of muscle and movement.</remarks>
    public sealed class SignalQuality
    {
        /// <summary>A bit per channel whose whole window can be trusted.</summary>
        public int GoodChannels;

        public int GoodCount;

        // The 2.56 s window must be clear of a fault before its channel is used again.
        private const int RecoverySeconds = 3;

        // A mean step of 0.35 µV: above the noise of the chip and the leads' safety resistors, and under the quietest EEG at hand.
        private const int FlatLineLength = Sampling.SlowSamplesPerSecond * Sampling.CountsPerMillivolt * 35 / 100000;

        internal readonly ContactWatch Contact;

        private readonly byte[] _quality;
        private readonly byte[] _secondsToRecover;

        internal SignalQuality(int channelCount)
        {
            Contact = new ContactWatch(channelCount);
            _quality = new byte[channelCount];
            _secondsToRecover = new byte[channelCount];
        }

        /// <summary>At least half of the channels are good.</summary>
        public bool IsEnough => 2 * GoodCount >= _quality.Length;

        /// <summary>What is wrong with the first bad channel.</summary>
        public ChannelQuality Cause { get; private set; }

        /// <summary>A bit per good channel with an electrode that keeps misbehaving. It is still analysed.</summary>
        public int PoorContactChannels => Contact.Channels & GoodChannels;

        public ChannelQuality Of(int channel) => (ChannelQuality)_quality[channel];

        /// <summary>Takes the second's symptoms, a bit per channel, and returns the channels that showed one.</summary>
        internal int Judge(bool lostFrames, int leadOff, int saturated, int mains, int[] lineLength)
        {
            byte[] quality = _quality, secondsToRecover = _secondsToRecover;
            int suspect = lostFrames ? -1 : leadOff | saturated | mains;
            int faulty = 0, good = 0, goodCount = 0, cause = 0;
            for (int channel = quality.Length - 1; channel >= 0; channel--)
            {
                int bit = 1 << channel;
                if ((suspect & bit) != 0 || lineLength[channel] < FlatLineLength)
                {
                    cause = quality[channel] = (byte)(lostFrames ? ChannelQuality.LostFrames
                        : (leadOff & bit) != 0 ? ChannelQuality.LeadOff
                        : (saturated & bit) != 0 ? ChannelQuality.Saturated
                        : (mains & bit) != 0 ? ChannelQuality.Mains
                        : ChannelQuality.Flat);
                    secondsToRecover[channel] = RecoverySeconds;
                    faulty |= bit;
                }
                else if (secondsToRecover[channel] > 0 && --secondsToRecover[channel] > 0)
                {
                    cause = quality[channel];
                }
                else
                {
                    quality[channel] = (byte)ChannelQuality.Good;
                    good |= bit;
                    goodCount++;
                }
            }

            GoodChannels = good;
            GoodCount = goodCount;
            Cause = (ChannelQuality)cause;
            return faulty;
        }
    }
}
