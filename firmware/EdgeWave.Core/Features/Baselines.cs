namespace EdgeWave.Core.Features
{
    /// <summary>A running median of each channel's levels. It moves a fixed step a second, so no artefact, however large, drags it far.</summary>
    /// <remarks>In and out: 256 log2. The medians keep 4 more bits.</remarks>
    internal sealed class Baselines
    {
        // Where each level lies in the array that is passed.
        public const int LineLength = 0;
        public const int BandPower = 1;
        public const int Muscle = 2;
        public const int SlowLineLength = 3;
        public const int FirstBand = 4;
        public const int Bands = 5;
        public const int Levels = FirstBand + Bands;

        /// <summary>During a seizure the medians all but stand still, so that it does not become the new normal.</summary>
        public bool IsHeld;

        private const int FractionBits = 4;
        private const int Doubling = 256 << FractionBits;
        private const int HeldStep = Doubling / 320;

        // A new channel starts with a plain mean, then takes steps that shrink until it is settled.
        private const int MeanSeconds = 12;
        private const int SettledSeconds = 250;

        private readonly int[] _medians;
        private readonly byte[] _seconds;
        private int _lineLengthStep;
        private int _slowStep;
        private int _firstStep;

        public Baselines(int channelCount)
        {
            _seconds = new byte[channelCount];
            _medians = new int[channelCount * Levels];
            SetPace(isVersion1: false);
        }

        /// <summary>A model gets the pace that it was trained with.</summary>
        public void SetPace(bool isVersion1)
        {
            // Line length, at 0.18 dB a second, follows a change of state within a minute. The others, at 0.03 dB, remember what came before.
            _lineLengthStep = Doubling * (isVersion1 ? 10 : 6) / 100;
            _slowStep = Doubling * (isVersion1 ? 3 : 1) / 100;
            _firstStep = Doubling * (isVersion1 ? 7 : 5) / 2;
        }

        /// <summary>Turns a channel's levels into their rises over the medians, and moves the medians. Returns the seconds learnt from, up to 250.</summary>
        public int Subtract(int channel, int[] levels, int secondsPassed)
        {
            int[] medians = _medians;
            int seconds = _seconds[channel] + secondsPassed, early = _firstStep / seconds;
            _seconds[channel] = (byte)(seconds < SettledSeconds ? seconds : SettledSeconds);
            int step = secondsPassed * (IsHeld ? HeldStep : early > _lineLengthStep ? early : _lineLengthStep);
            int slowStep = secondsPassed * (IsHeld ? HeldStep : early > _slowStep ? early : _slowStep);
            for (int i = LineLength, at = channel * Levels; i < Levels; i++, at++)
            {
                int gap = (levels[i] << FractionBits) - medians[at];
                medians[at] += seconds <= MeanSeconds ? gap * secondsPassed / seconds : gap > 0 ? step : -step;
                levels[i] = seconds == secondsPassed ? 0 : gap >> FractionBits;
                step = slowStep;
            }

            return seconds;
        }
    }
}
