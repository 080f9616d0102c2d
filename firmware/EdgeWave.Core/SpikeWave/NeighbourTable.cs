namespace EdgeWave.Core.SpikeWave
{
    /// <summary>The spike-and-wave model: labelled windows, and the gains that put their features on one scale.</summary>
    /// <remarks>It is kept as the 16-bit words of the model file's payload; docs/spike-wave.md gives the layout.</remarks>
    internal sealed class NeighbourTable
    {
        public const int LayoutVersion = 1;
        public const int HeaderWords = 1 + WindowFeatures.Count;
        public const int RowWords = WindowFeatures.Count + 1;

        /// <summary>What the instruction and memory budgets allow.</summary>
        public const int MaxRows = 192;

        public const int GainBits = 8;

        /// <summary>Scaled features have 13 bits, which keeps a squared distance within 28.</summary>
        public const int MaxCoordinate = (1 << 13) - 1;

        public readonly short[] Words;

        public NeighbourTable(short[] words) => Words = words;

        /// <summary>Where one of <see cref="WindowFeatures.Logarithms"/> lies on the table's scale.</summary>
        public int Coordinate(int feature, int logarithm)
        {
            int coordinate = logarithm * Words[1 + feature] >> GainBits;
            return coordinate < MaxCoordinate ? coordinate : MaxCoordinate;
        }
    }
}
