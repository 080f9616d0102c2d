using EdgeWave.Core.Power;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Core.Networks
{
    /// <summary>The frequencies that the distance and correlation networks compare.</summary>
    public sealed class NetworkBand
    {
        // Wide enough for the second harmonic of the mains with the chip's clock 2.5 % off.
        private const int MainsMarginHz = 3;

        private readonly int _mainsHz;

        private NetworkBand(int lowHz, int highHz, DetectorSettings settings)
        {
            LowHz = lowHz;
            HighHz = highHz < settings.BandwidthHz || settings.BandwidthHz <= lowHz ? highHz : settings.BandwidthHz;
            _mainsHz = settings.MainsHz;
        }

        public int LowHz { get; }

        public int HighHz { get; }

        /// <summary>The paper's high gamma, or the highest of its bands that the signal reaches well into. The wearable profile reuses its own spectrum.</summary>
        public static NetworkBand For(DetectorSettings settings)
        {
            if (settings.Profile == Profile.Wearable)
            {
                return new NetworkBand(BandPower.LowHz, BandPower.HighHz, settings);
            }

            return settings.BandwidthHz >= 110 ? new NetworkBand(80, 125, settings)
                : settings.BandwidthHz >= 40 ? new NetworkBand(30, 80, settings)
                : new NetworkBand(14, 30, settings);
        }

        /// <summary>The band's bins, without those around the mains and its harmonic.</summary>
        internal short[] BinsOf(Spectrum spectrum)
        {
            int first = spectrum.BinAt(LowHz), end = spectrum.BinAt(HighHz), count = 0;
            for (int bin = first; bin < end; bin++)
            {
                count += IsMains(bin, spectrum) ? 0 : 1;
            }

            short[] bins = new short[count];
            for (int bin = end - 1; bin >= first; bin--)
            {
                if (!IsMains(bin, spectrum))
                {
                    bins[--count] = (short)bin;
                }
            }

            return bins;
        }

        private static bool IsNear(int bin, Spectrum spectrum, int hertz) =>
            bin >= spectrum.BinAt(hertz - MainsMarginHz) && bin < spectrum.BinAt(hertz + MainsMarginHz);

        private bool IsMains(int bin, Spectrum spectrum) => IsNear(bin, spectrum, _mainsHz) || IsNear(bin, spectrum, 2 * _mainsHz);
    }
}
