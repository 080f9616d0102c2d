namespace EdgeWave.Core.Features
{
    /// <summary>A running median of each channel's levels. It moves a fixed step a second, so no artefact, however large, drags it far.</summary>
    /// <remarks>In and out: 256 log2. The medians keep 4 more bits.</remarks>
    internal sealed class Baselines
    {
        /// <summary>During a seizure the medians all but stand still, so that it does not become the new normal.</summary>
        public bool IsHeld;

        private const int FractionBits = 4;
        private const int Doubling = 256 << FractionBits;

        // 0.3 dB and 0.09 dB a second: the first follows a change of state within a minute, the second remembers what came before.
        private const int FastStep = Doubling / 10;
        private const int SlowStep = Doubling * 3 / 100;
        private const int HeldStep = FastStep / 32;

        // A new channel starts with a plain mean, then takes steps that shrink to the above.
        private const int MeanSeconds = 12;
        private const int SettledSeconds = 120;

        private readonly int[] _medians;
        private readonly byte[] _seconds;

        public Baselines(int channelCount)
        {
            _seconds = new byte[channelCount];
            _medians = new int[channelCount * Feature.Rises];
        }

        /// <summary>Turns a channel's levels into their rises over the medians, and moves the medians.</summary>
        public void Subtract(int channel, int[] levels, int secondsPassed)
        {
            int[] medians = _medians;
            int seconds = _seconds[channel] + secondsPassed, early = Doubling * 7 / 2 / seconds;
            _seconds[channel] = (byte)(seconds < SettledSeconds ? seconds : SettledSeconds);
            for (int i = 0, at = channel * Feature.Rises; i < Feature.Rises; i++, at++)
            {
                int gap = (levels[i] << FractionBits) - medians[at];
                int step = i == Feature.LineLengthRise ? FastStep : SlowStep;
                step = IsHeld ? HeldStep : early > step ? early : step;
                medians[at] += seconds <= MeanSeconds ? gap * secondsPassed / seconds : secondsPassed * (gap > 0 ? step : -step);
                levels[i] = seconds == secondsPassed ? 0 : gap >> FractionBits;
            }
        }
    }
}
