using EdgeWave.Core.Arithmetic;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>The running median of a source's energy, at the pace of the default detector's own. In and out: 256 log2.</summary>
    internal sealed class EnergyBaseline
    {
        /// <summary>18 dB. A larger rise says no more, so that an artefact cannot outweigh the rhythm and the other bands.</summary>
        public const int MostRise = 6 * IntegerMath.LogUnit;

        private const int FractionBits = 4;
        private const int Doubling = IntegerMath.LogUnit << FractionBits;

        // It starts with a plain mean, then takes steps that shrink to 0.03 dB a second.
        private const int MeanSeconds = 12;
        private const int FirstStep = Doubling * 5 / 2;
        private const int SettledSeconds = 250;

        private int _median;
        private int _seconds;

        public EnergyBaseline()
        {
        }

        /// <summary>One that is settled at a level.</summary>
        public EnergyBaseline(int level)
        {
            _median = level << FractionBits;
            _seconds = SettledSeconds;
        }

        public int Level => _median >> FractionBits;

        /// <summary>Takes a second's level. During a seizure the median stands still, so that it does not become the new normal.</summary>
        public int RiseOf(int level, bool isSeizure)
        {
            int gap = (level << FractionBits) - _median;
            if (!isSeizure)
            {
                int seconds = _seconds = _seconds < SettledSeconds ? _seconds + 1 : SettledSeconds;
                _median += seconds <= MeanSeconds ? gap / seconds : (gap > 0 ? FirstStep : -FirstStep) / seconds;
            }

            return _seconds == 1 ? 0 : IntegerMath.Clamp(gap >> FractionBits, MostRise);
        }
    }
}
