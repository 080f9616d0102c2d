using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Conditioning;

namespace EdgeWave.Core.Features
{
    /// <summary>Tells whether the head shows a convulsion: strong muscle activity nearly everywhere, far above the wearer's usual.</summary>
    /// <remarks>Chewing, walking and brushing teeth bring a fraction of it, in bursts, and mostly at the temples.</remarks>
    internal sealed class ConvulsionSigns
    {
        /// <summary>Per channel, the activity above 25 Hz when it was last looked at, in counts.</summary>
        public readonly int[] MuscleLevels;

        /// <summary>Models of version 1 take any violent movement for a convulsion.</summary>
        public bool GoesByMovement;

        private const int StrongMuscle = Sampling.CountsPerMillivolt * 50 / 1000;

        // Between clonic jerks the muscles rest, so a channel that has shown it needs less to go on.
        private const int LastingMuscle = Sampling.CountsPerMillivolt * 35 / 1000;

        // A mean step of 60 µV at 50 Hz.
        private const int ViolentLineLength = FrontEnd.HalfSecondsKept * Sampling.SlowSamplesPerSecond / 2 * Sampling.CountsPerMillivolt * 60 / 1000;

        // 9 dB and 12 dB.
        private const int MuscleRise = 3 * IntegerMath.LogUnit;
        private const int ViolentRise = 4 * IntegerMath.LogUnit;

        private int _channels;

        public ConvulsionSigns(int channelCount) => MuscleLevels = new int[channelCount];

        /// <summary>Takes a channel's levels, and their rises as <see cref="Baselines"/> gives them. Where muscle could not be measured, movement stands in for it.</summary>
        public void Observe(int channel, int muscle, bool isMuscleCurrent, int lineLength, int[] rises)
        {
            MuscleLevels[channel] = muscle;
            bool isSwamped = GoesByMovement || !isMuscleCurrent
                ? lineLength > ViolentLineLength && rises[Baselines.LineLength] > ViolentRise
                : muscle > ((_channels & (1 << channel)) == 0 ? StrongMuscle : LastingMuscle) && rises[Baselines.Muscle] > MuscleRise;
            _channels = isSwamped ? _channels | (1 << channel) : _channels & ~(1 << channel);
        }

        /// <summary>Three quarters of these channels show it; by movement, half.</summary>
        public bool AreSeenOn(int channels) =>
            (_channels & channels) != 0 && 4 * IntegerMath.CountBits(_channels & channels) >= (GoesByMovement ? 2 : 3) * IntegerMath.CountBits(channels);
    }
}
