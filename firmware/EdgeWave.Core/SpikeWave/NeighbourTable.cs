using EdgeWave.Core.Models;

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

        /// <summary>Reads a file whose container is sound. The table is null when there is a problem.</summary>
        public static ModelProblem Read(byte[] file, out NeighbourTable table)
        {
            table = null;
            int bytes = ModelFile.PayloadBytes(file);
            if (bytes >= 2 && ModelFile.ReadInt16(file, ModelFile.HeaderBytes) > LayoutVersion)
            {
                return ModelProblem.NewerVersion;
            }

            int rowBytes = bytes - (2 * HeaderWords);
            if (rowBytes < 0 || rowBytes % (2 * RowWords) != 0)
            {
                return ModelProblem.Malformed;
            }

            if (rowBytes > 2 * RowWords * MaxRows)
            {
                return ModelProblem.TooLarge;
            }

            short[] words = new short[bytes / 2];
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = (short)ModelFile.ReadInt16(file, ModelFile.HeaderBytes + (2 * i));
            }

            if (words[0] != LayoutVersion || words[1] <= 0 || words[2] <= 0 || words[3] <= 0 || !HasSoundRows(words))
            {
                return ModelProblem.Malformed;
            }

            table = new NeighbourTable(words);
            return ModelProblem.None;
        }

        /// <summary>Where one of <see cref="WindowFeatures.Logarithms"/> lies on the table's scale.</summary>
        public int Coordinate(int feature, int logarithm)
        {
            int coordinate = logarithm * Words[1 + feature] >> GainBits;
            return coordinate < MaxCoordinate ? coordinate : MaxCoordinate;
        }

        // A table short of either class would never change its vote, and nobody would notice.
        private static bool HasSoundRows(short[] words)
        {
            int discharges = 0, background = 0;
            for (int at = HeaderWords; at < words.Length; at += RowWords)
            {
                int scale = words[at], variance = words[at + 1], median = words[at + 2], label = words[at + 3];
                if (((scale | variance | median) & ~MaxCoordinate) != 0 || (label & ~1) != 0)
                {
                    return false;
                }

                discharges += label;
                background += 1 - label;
            }

            return discharges >= NeighbourVote.Neighbours && background >= NeighbourVote.Neighbours;
        }
    }
}
