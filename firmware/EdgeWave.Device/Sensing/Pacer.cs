using EdgeWave.Core;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Fits the analysis to the board: how much of each frame it gets, and which stages are shed.</summary>
    /// <remarks>It starts from the measured speed, gives way when the board proves slower, and tries again after ten calm minutes.</remarks>
    internal sealed class Pacer
    {
        /// <summary>Below this, what cannot be shed does not fit.</summary>
        public const int LeastSpeed = 340_000;

        /// <summary>The detector's instructions in each frame.</summary>
        public int Allowance;

        public OptionalStages Shed;

        private const int DriverAndLoopInstructions = 300;
        private const int LeastAllowance = 1000;

        private const int OverrunSecondsToShed = 3;
        private const int LossySecondsToYield = 10;
        private const int CalmSecondsToRetry = 600;

        // Fewer is the garbage collector. More than half is not for want of a few instructions.
        private const int LeastLossPerSecond = Sampling.FramesPerSecond / 20;
        private const int MostLossPerSecond = Sampling.FramesPerSecond / 2;

        // Below each of these speeds, one more stage is shed.
        private static readonly int[] SpeedsNeeded = { 480_000, 390_000, 370_000 };

        private readonly int _instructionsPerSecond;
        private int _overrunSeconds;
        private int _lossySeconds;
        private int _calmSeconds;

        public Pacer(int instructionsPerSecond)
        {
            _instructionsPerSecond = instructionsPerSecond;
            FitToSpeed();
        }

        /// <summary>Call once a second, with the frames lost in it.</summary>
        public void Observe(bool isOverrun, int lostFrames)
        {
            bool isLossy = lostFrames > LeastLossPerSecond && lostFrames <= MostLossPerSecond;
            _overrunSeconds = isOverrun ? _overrunSeconds + 1 : 0;
            _lossySeconds = isLossy ? _lossySeconds + 1 : 0;
            _calmSeconds = isOverrun || isLossy ? 0 : _calmSeconds + 1;
            if (_overrunSeconds == OverrunSecondsToShed)
            {
                _overrunSeconds = 0;
                ShedNext();
            }

            // The speed does not show the time that SPI and the radio take out of each frame.
            if (_lossySeconds == LossySecondsToYield)
            {
                _lossySeconds = 0;
                Allow(Allowance - (Allowance / 8));
            }

            if (_calmSeconds == CalmSecondsToRetry)
            {
                _calmSeconds = 0;
                FitToSpeed();
            }
        }

        private void FitToSpeed()
        {
            Allow((_instructionsPerSecond / Sampling.FramesPerSecond) - DriverAndLoopInstructions);
            Shed = OptionalStages.None;
            foreach (int needed in SpeedsNeeded)
            {
                if (_instructionsPerSecond < needed)
                {
                    ShedNext();
                }
            }
        }

        private void Allow(int instructions) =>
            Allowance = instructions > SeizureDetector.FrameAllowance ? SeizureDetector.FrameAllowance : instructions < LeastAllowance ? LeastAllowance : instructions;

        private void ShedNext() => Shed = (OptionalStages)((((int)Shed << 1) | 1) & ((1 << SpeedsNeeded.Length) - 1));
    }
}
