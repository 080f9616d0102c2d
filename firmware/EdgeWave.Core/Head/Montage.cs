using System;

namespace EdgeWave.Core.Head
{
    /// <summary>Which electrodes each channel measures between.</summary>
    public sealed class Montage
    {
        private readonly int[] _positive;
        private readonly int[] _negative;

        /// <summary>Takes numbers of <see cref="Electrodes"/>; a referential channel has <see cref="Electrodes.None"/> as its negative.</summary>
        public Montage(int[] positive, int[] negative)
        {
            if (positive.Length < 1 || positive.Length > Sampling.MaxChannels || negative.Length != positive.Length)
            {
                throw new ArgumentException("A montage has 1 to 32 channels, each with two electrodes.");
            }

            _positive = CheckedCopy(positive);
            _negative = CheckedCopy(negative);
        }

        public int Count => _positive.Length;

        /// <summary>Both temporal chains and a centro-parietal pair on each side.</summary>
        public static Montage Wearable()
        {
            string[] positive = { "Fp1", "F7", "T7", "C3", "Fp2", "F8", "T8", "C4" };
            string[] negative = { "F7", "T7", "P7", "P3", "F8", "T8", "P8", "P4" };
            return new Montage(NumbersOf(positive), NumbersOf(negative));
        }

        /// <summary>What a wiring measures unless the wearer names other electrodes. hardware/electrodes.md compares them.</summary>
        public static Montage Of(Wiring wiring)
        {
            string[] positive = { "F7", "F7", "C3", "F8", "F8", "C4" };
            string[] negative = { "T7", "C3", "P3", "T8", "C4", "P4" };
            return wiring == Wiring.Referential ? new Montage(NumbersOf(positive), NumbersOf(negative)) : Wearable();
        }

        public int Positive(int channel) => _positive[channel];

        public int Negative(int channel) => _negative[channel];

        public string Label(int channel)
        {
            string first = _positive[channel] == Electrodes.None ? "Ch" + (channel + 1).ToString() : Electrodes.Name(_positive[channel]);
            return _negative[channel] == Electrodes.None ? first : first + "-" + Electrodes.Name(_negative[channel]);
        }

        /// <summary>Midway between the channel's electrodes; 0 when its place is unknown.</summary>
        public int X(int channel) => IsPlaced(channel) ? (Electrodes.X(_positive[channel]) + Electrodes.X(FarEnd(channel))) / 2 : 0;

        public int Y(int channel) => IsPlaced(channel) ? (Electrodes.Y(_positive[channel]) + Electrodes.Y(FarEnd(channel))) / 2 : 0;

        public Regions RegionsOf(int channel) =>
            IsPlaced(channel) ? Electrodes.RegionsOf(_positive[channel]) | Electrodes.RegionsOf(FarEnd(channel)) : Regions.None;

        /// <summary>A bit for each channel that lies in any of the regions.</summary>
        public int ChannelsIn(Regions regions)
        {
            int channels = 0;
            for (int channel = 0; channel < _positive.Length; channel++)
            {
                if ((RegionsOf(channel) & regions) != 0)
                {
                    channels |= 1 << channel;
                }
            }

            return channels;
        }

        private static int[] NumbersOf(string[] names)
        {
            int[] electrodes = new int[names.Length];
            for (int i = 0; i < names.Length; i++)
            {
                electrodes[i] = Electrodes.Find(names[i]);
            }

            return electrodes;
        }

        private static int[] CheckedCopy(int[] electrodes)
        {
            int[] copy = new int[electrodes.Length];
            for (int i = 0; i < copy.Length; i++)
            {
                if (electrodes[i] < Electrodes.None || electrodes[i] >= Electrodes.Count)
                {
                    throw new ArgumentException("A montage names an electrode that does not exist.");
                }

                copy[i] = electrodes[i];
            }

            return copy;
        }

        private bool IsPlaced(int channel) => _positive[channel] != Electrodes.None;

        private int FarEnd(int channel) => _negative[channel] == Electrodes.None ? _positive[channel] : _negative[channel];
    }
}
