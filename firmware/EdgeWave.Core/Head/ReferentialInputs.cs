namespace EdgeWave.Core.Head
{
    /// <summary>Which input of the chip each electrode of a montage takes when all are measured against one reference.</summary>
    /// <remarks>Electrodes take inputs in the order in which the channels name them. A channel of unknown place takes one of its own.</remarks>
    public sealed class ReferentialInputs
    {
        public const int MaxCount = 8;

        /// <summary>In place of an input: the channel ends at the reference.</summary>
        public const int Reference = -1;

        private readonly int[] _positive;
        private readonly int[] _negative;
        private readonly int[] _electrodes;

        public ReferentialInputs(Montage montage)
        {
            _positive = new int[montage.Count];
            _negative = new int[montage.Count];
            _electrodes = new int[2 * montage.Count];
            for (int channel = 0; channel < montage.Count; channel++)
            {
                _positive[channel] = Assign(montage.Positive(channel));
                _negative[channel] = montage.Negative(channel) == Electrodes.None ? Reference : Assign(montage.Negative(channel));
            }
        }

        /// <summary>Over <see cref="MaxCount"/>, the montage cannot be wired this way.</summary>
        public int Count { get; private set; }

        public int ElectrodeAt(int input) => _electrodes[input];

        public int Positive(int channel) => _positive[channel];

        public int Negative(int channel) => _negative[channel];

        private int Assign(int electrode)
        {
            for (int input = 0; input < Count && electrode != Electrodes.None; input++)
            {
                if (_electrodes[input] == electrode)
                {
                    return input;
                }
            }

            _electrodes[Count] = electrode;
            return Count++;
        }
    }
}
