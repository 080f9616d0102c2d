using EdgeWave.Core;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Sheds the stages that the board has no time for.</summary>
    /// <remarks>It starts from the measured speed, gives way when the board proves slower, and tries again after ten calm minutes.</remarks>
    internal sealed class Pacer
    {
        /// <summary>Below this, what cannot be shed does not fit.</summary>
        public const int LeastSpeed = 390_000;

        public OptionalStages Shed;

        private const int OverrunSecondsToShed = 3;
        private const int CalmSecondsToRetry = 600;

        // Below each of these speeds, one more stage is shed.
        private static readonly int[] SpeedsNeeded = { 480_000, 440_000, 410_000 };

        private readonly int _instructionsPerSecond;
        private int _overrunSeconds;
        private int _calmSeconds;

        public Pacer(int instructionsPerSecond)
        {
            _instructionsPerSecond = instructionsPerSecond;
            FitToSpeed();
        }

        /// <summary>Call once a second.</summary>
        public void Observe(bool isOverrun)
        {
            _overrunSeconds = isOverrun ? _overrunSeconds + 1 : 0;
            _calmSeconds = isOverrun ? 0 : _calmSeconds + 1;
            if (_overrunSeconds == OverrunSecondsToShed)
            {
                _overrunSeconds = 0;
                ShedNext();
            }

            if (_calmSeconds == CalmSecondsToRetry)
            {
                _calmSeconds = 0;
                FitToSpeed();
            }
        }

        private void FitToSpeed()
        {
            Shed = OptionalStages.None;
            foreach (int needed in SpeedsNeeded)
            {
                if (_instructionsPerSecond < needed)
                {
                    ShedNext();
                }
            }
        }

        private void ShedNext() => Shed = (OptionalStages)((((int)Shed << 1) | 1) & ((1 << SpeedsNeeded.Length) - 1));
    }
}
