using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Power
{
    /// <summary>The power in the band of interest, 4 to 14 Hz, summed over channels (Mansouri 2019, equations 1 and 2).</summary>
    /// <remarks>Out: squared coefficients, within 2^60 for 32 channels.</remarks>
    internal sealed class BandPower : Stage
    {
        public const int LowHz = 4;
        public const int HighHz = 14;

        private const int BinsPerStep = 32;

        private readonly Spectrum _spectrum;
        private readonly int _firstBin;
        private readonly int _endBin;
        private int _channel;
        private int _bin;
        private int _channelsSummed;
        private long _sum;

        public BandPower(Spectrum spectrum)
        {
            _spectrum = spectrum;
            _firstBin = spectrum.BinAt(LowHz);
            _endBin = spectrum.BinAt(HighHz);
        }

        /// <summary>The mean over the channels that were transformed, so that one dropping out does not look like a change of power.</summary>
        public long Mean => _channelsSummed == 0 ? 0 : _sum / _channelsSummed;

        public override void Begin()
        {
            _channel = 0;
            _bin = _firstBin;
            _channelsSummed = 0;
            _sum = 0;
        }

        public override bool Step()
        {
            int channel = _channel, count = _spectrum.Real.Length;
            while (channel < count && (_spectrum.Channels & (1 << channel)) == 0)
            {
                channel++;
            }

            if (channel == count)
            {
                return false;
            }

            int first = _bin, end = first + BinsPerStep < _endBin ? first + BinsPerStep : _endBin;
            _sum += _spectrum.PowerIn(channel, first, end);
            if (end == _endBin)
            {
                end = _firstBin;
                channel++;
                _channelsSummed++;
            }

            _bin = end;
            _channel = channel;
            return channel < count;
        }
    }
}
