namespace EdgeWave.Core.Head
{
    /// <summary>Finds the highest channel, and the highest that is left whichever one electrode is taken away.</summary>
    /// <remarks>
    /// A seizure has a field. A loose electrode shows on every channel that it belongs to, and on no other.
    /// The eyes do much the same to the forehead, so its electrodes count as one.
    /// </remarks>
    internal sealed class Field
    {
        public int Leader;

        /// <summary>The leader itself where no other channel does without its electrodes.</summary>
        public int Support;

        // Per channel, a bit for each channel that does without its positive or its negative electrode.
        private readonly int[] _withoutPositive;
        private readonly int[] _withoutNegative;

        public Field(Montage montage)
        {
            _withoutPositive = new int[montage.Count];
            _withoutNegative = new int[montage.Count];
            for (int channel = 0; channel < montage.Count; channel++)
            {
                _withoutPositive[channel] = Without(montage, montage.Positive(channel)) & ~(1 << channel);
                _withoutNegative[channel] = Without(montage, montage.Negative(channel)) & ~(1 << channel);
            }
        }

        /// <summary>Goes by a value per channel, among at least one channel.</summary>
        public void Find(int[] values, int channels)
        {
            int leader = 0, highest = int.MinValue;
            for (int channel = values.Length - 1; channel >= 0; channel--)
            {
                if (values[channel] >= highest && (channels & (1 << channel)) != 0)
                {
                    highest = values[leader = channel];
                }
            }

            int firstRest = channels & _withoutPositive[leader], secondRest = channels & _withoutNegative[leader];
            int first = leader, second = leader, firstHighest = int.MinValue, secondHighest = int.MinValue;
            for (int channel = values.Length - 1; channel >= 0; channel--)
            {
                int value = values[channel];
                if (value >= firstHighest && (firstRest & (1 << channel)) != 0)
                {
                    firstHighest = value;
                    first = channel;
                }

                if (value >= secondHighest && (secondRest & (1 << channel)) != 0)
                {
                    secondHighest = value;
                    second = channel;
                }
            }

            Leader = leader;
            Support = values[first] < values[second] ? first : second;
        }

        private static bool AreOne(int first, int second) => first == second || (Electrodes.IsOnForehead(first) && Electrodes.IsOnForehead(second));

        private static int Without(Montage montage, int electrode)
        {
            int channels = -1;
            for (int channel = 0; channel < montage.Count && electrode != Electrodes.None; channel++)
            {
                if (AreOne(montage.Positive(channel), electrode) || AreOne(montage.Negative(channel), electrode))
                {
                    channels &= ~(1 << channel);
                }
            }

            return channels;
        }
    }
}
