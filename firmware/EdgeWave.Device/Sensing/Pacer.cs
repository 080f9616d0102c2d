using EdgeWave.Core;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Fits the analysis to the board: how much of each frame it gets, and which stages are shed.</summary>
    internal sealed class Pacer
    {
        /// <summary>The detector's instructions in each frame.</summary>
        public readonly int Allowance;

        /// <summary>The board is too slow even for the stages that cannot be shed.</summary>
        public readonly bool IsHopeless;

        public OptionalStages Shed;

        // The driver and the loop, and what the detector's last step runs over on average.
        private const int OverheadPerFrame = 550;

        private const int OverrunSecondsToShed = 3;

        // An overrun may have come from a slow flash, not from the board.
        private const int CalmSecondsToRestore = 600;

        // The speed needed with 0, 1, 2 and all 3 optional stages shed.
        private static readonly int[] InstructionsNeeded = { 500_000, 440_000, 380_000, 320_000 };

        private readonly int _shedForSpeed;
        private int _shedCount;
        private int _overrunSeconds;
        private int _calmSeconds;

        public Pacer(int instructionsPerSecond)
        {
            int spare = (instructionsPerSecond / Sampling.FramesPerSecond) - OverheadPerFrame;
            Allowance = spare < SeizureDetector.FrameAllowance ? spare : SeizureDetector.FrameAllowance;
            while (_shedForSpeed < MostShed && instructionsPerSecond < InstructionsNeeded[_shedForSpeed])
            {
                _shedForSpeed++;
            }

            IsHopeless = instructionsPerSecond < InstructionsNeeded[MostShed];
            ShedFirst(_shedForSpeed);
        }

        private static int MostShed => InstructionsNeeded.Length - 1;

        /// <summary>Call once a second.</summary>
        public void Observe(bool isOverrun)
        {
            if (isOverrun)
            {
                _calmSeconds = 0;
                if (_shedCount < MostShed && ++_overrunSeconds == OverrunSecondsToShed)
                {
                    ShedFirst(_shedCount + 1);
                }
            }
            else if ((_shedCount > _shedForSpeed || _overrunSeconds > 0) && ++_calmSeconds == CalmSecondsToRestore)
            {
                ShedFirst(_shedCount > _shedForSpeed ? _shedCount - 1 : _shedCount);
            }
        }

        private void ShedFirst(int count)
        {
            _shedCount = count;
            _overrunSeconds = _calmSeconds = 0;
            Shed = (OptionalStages)((1 << count) - 1);
        }
    }
}
