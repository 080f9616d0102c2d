using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Features
{
    /// <summary>How like a channel's spectrum is to that of two seconds before. A seizure repeats its lines, and noise draws new ones.</summary>
    /// <remarks>In: powers weighted by frequency, from 1.5 to 18 Hz. Out: the squared cosine of the two spectra, times 64.</remarks>
    internal sealed class SpectrumLikeness
    {
        // Neighbouring bins are added, which halves the work and lets a rhythm drift a little.
        private const int Pairs = (BandProfile.RhythmEndBin - BandProfile.LowestPeakBin) / 2;

        private const int Alike = 64;

        private readonly BandProfile _bands;
        private readonly byte[] _earlier;
        private readonly int[] _earlierEnergies;
        private int _comparedLastSecond;
        private int _compared;

        public SpectrumLikeness(BandProfile bands, int channelCount)
        {
            _bands = bands;
            _earlier = new byte[channelCount * Pairs];
            _earlierEnergies = new int[channelCount];
        }

        public void BeginSecond()
        {
            _comparedLastSecond = _compared;
            _compared = 0;
        }

        /// <summary>Windows one second apart overlap too much to tell anything.</summary>
        public bool IsDue(int channel) => (_comparedLastSecond & (1 << channel)) == 0;

        /// <summary>Compares the channel whose bands were just added, and keeps its spectrum for the next time.</summary>
        public int Compare(int channel)
        {
            // No pair is higher than the peak, which this brings within a byte.
            int shift = (_bands.LogPeak / IntegerMath.LogUnit) - 7;
            shift = shift > 0 ? shift : 0;
            long[] powers = _bands.PairPowers;
            byte[] earlier = _earlier;
            int at = channel * Pairs, bin = BandProfile.LowestPeakBin + 1, product = 0, energy = 0;
            do
            {
                int pair = (int)(powers[bin] >> shift);
                product += pair * earlier[at];
                energy += pair * pair;
                earlier[at++] = (byte)pair;
            }
            while ((bin += 2) < BandProfile.RhythmEndBin);

            long energies = (long)energy * _earlierEnergies[channel];
            _earlierEnergies[channel] = energy;
            _compared |= 1 << channel;
            return energies == 0 ? 0 : (int)((long)product * product * Alike / energies);
        }
    }
}
