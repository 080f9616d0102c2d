using EdgeWave.Core.Models;

namespace EdgeWave.Core.Loading
{
    /// <summary>Null for a kind of model that has no use here.</summary>
    internal delegate ModelReader ReaderSource(byte[] file);

    /// <summary>Checks a model file's container, and then has its payload read.</summary>
    internal sealed class ModelLoader : Stage
    {
        public ModelProblem Problem;
        public Glue WhenDone;

        private const int BytesPerStep = 48;

        private readonly byte[] _file;
        private readonly ReaderSource _readerOf;
        private ModelReader _reader;
        private int _summed;
        private int _checksum;

        public ModelLoader(byte[] file, ReaderSource readerOf)
        {
            _file = file;
            _readerOf = readerOf;
        }

        public override void Begin() => Problem = ModelFile.CheckHeader(_file);

        public override bool Step()
        {
            bool hasMore = Problem == ModelProblem.None && (_reader == null ? SumChecksum() : _reader.Step());
            Problem = _reader == null ? Problem : _reader.Problem;
            if (!hasMore)
            {
                WhenDone?.Invoke();
            }

            return hasMore;
        }

        private bool SumChecksum()
        {
            int left = _file.Length - ModelFile.ChecksumBytes - _summed;
            if (left > 0)
            {
                int count = left < BytesPerStep ? left : BytesPerStep;
                _checksum = Crc32.Append(_checksum, _file, _summed, count);
                _summed += count;
                return true;
            }

            Problem = ModelFile.CheckChecksum(_file, _checksum);
            _reader = Problem == ModelProblem.None ? _readerOf(_file) : null;
            Problem = Problem == ModelProblem.None && _reader == null ? ModelProblem.UnknownKind : Problem;
            return _reader != null;
        }
    }
}
