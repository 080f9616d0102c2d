using EdgeWave.Core.Models;

namespace EdgeWave.Core.Codebooks
{
    /// <summary>Reads a model's numbers in turn. One that is missing or out of range spoils the reader, and reads as the least allowed.</summary>
    internal sealed class PayloadReader
    {
        private readonly byte[] _file;
        private readonly int _end;
        private int _at = ModelFile.HeaderBytes;

        public PayloadReader(byte[] file)
        {
            _file = file;
            _end = ModelFile.HeaderBytes + ModelFile.PayloadBytes(file);
        }

        public bool IsSpoilt { get; private set; }

        public bool IsAtEnd => _at == _end;

        public int Next16(int least, int most) => Within((_at += 2) <= _end ? ModelFile.ReadInt16(_file, _at - 2) : least - 1, least, most);

        /// <summary>A 32-bit number of at most this size, of either sign.</summary>
        public int Next32(int most) => Within((_at += 4) <= _end ? ModelFile.ReadInt32(_file, _at - 4) : most + 1, -most, most);

        public void Require(bool holds) => IsSpoilt |= !holds;

        private int Within(int value, int least, int most)
        {
            bool isWithin = value >= least && value <= most;
            Require(isWithin);
            return isWithin ? value : least;
        }
    }
}
