using EdgeWave.Core.Loading;
using EdgeWave.Core.Models;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Reads a spike-and-wave model.</summary>
    internal sealed class NeighbourTableReader : ModelReader
    {
        public NeighbourTable Table;

        private const int WordsPerStep = 4 * NeighbourTable.RowWords;

        private readonly byte[] _file;
        private int _word;
        private int _discharges;

        public NeighbourTableReader(byte[] file) => _file = file;

        protected override bool ReadNext()
        {
            if (Table == null)
            {
                Problem = ReadHeader();
                return true;
            }

            short[] words = Table.Words;
            int at = _word, end = _word = at + WordsPerStep < words.Length ? at + WordsPerStep : words.Length;
            bool isSound = true;
            for (; at < end; at += NeighbourTable.RowWords)
            {
                int coordinates = Take(at) | Take(at + 1) | Take(at + 2), label = Take(at + 3);
                isSound &= (coordinates & ~NeighbourTable.MaxCoordinate) == 0 && (label & ~1) == 0;
                _discharges += label;
            }

            // A table short of either class would never change its vote, and nobody would notice.
            int background = ((words.Length - NeighbourTable.HeaderWords) / NeighbourTable.RowWords) - _discharges;
            isSound &= end < words.Length || (_discharges >= NeighbourVote.Neighbours && background >= NeighbourVote.Neighbours);
            Problem = isSound ? ModelProblem.None : ModelProblem.Malformed;
            return end < words.Length;
        }

        private ModelProblem ReadHeader()
        {
            int bytes = ModelFile.PayloadBytes(_file);
            if (bytes >= 2 && ModelFile.ReadInt16(_file, ModelFile.HeaderBytes) > NeighbourTable.LayoutVersion)
            {
                return ModelProblem.NewerVersion;
            }

            int rowBytes = bytes - (2 * NeighbourTable.HeaderWords);
            if (rowBytes < 0 || rowBytes % (2 * NeighbourTable.RowWords) != 0)
            {
                return ModelProblem.Malformed;
            }

            if (rowBytes > 2 * NeighbourTable.RowWords * NeighbourTable.MaxRows)
            {
                return ModelProblem.TooLarge;
            }

            Table = new NeighbourTable(new short[bytes / 2]);
            _word = NeighbourTable.HeaderWords;
            return Take(0) == NeighbourTable.LayoutVersion && Take(1) > 0 && Take(2) > 0 && Take(3) > 0 ? ModelProblem.None : ModelProblem.Malformed;
        }

        private int Take(int word) => Table.Words[word] = (short)ModelFile.ReadInt16(_file, ModelFile.HeaderBytes + (2 * word));
    }
}
