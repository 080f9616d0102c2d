using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Link
{
    /// <summary>Sends the part of a clip that the client asked for, a few pieces a step.</summary>
    internal sealed class ClipFeed
    {
        private const int PiecesPerRequest = 16;
        private const int PiecesPerStep = 2;

        private readonly ClipStore _clips;
        private readonly Flash _flash;
        private readonly Outbox _outbox;
        private readonly byte[] _buffer = new byte[PiecesPerRequest * Replies.ClipPieceBytes];
        private int _alarm;
        private int _offset;
        private int _count;

        // Where the next piece starts in the buffer; its end when there is none.
        private int _next = PiecesPerRequest * Replies.ClipPieceBytes;

        public ClipFeed(ClipStore clips, Flash flash, Outbox outbox)
        {
            _clips = clips;
            _flash = flash;
            _outbox = outbox;
        }

        public void Reset() => _next = _buffer.Length;

        public ResultCode Request(int alarm, int offset)
        {
            string file = _clips.FileOf(alarm);
            if (file == null)
            {
                return ResultCode.NotFound;
            }

            int length = _flash.Length(file);
            if (offset > length)
            {
                return length < 0 ? ResultCode.StorageFailed : ResultCode.OutOfRange;
            }

            Reset();
            _count = length - offset < _buffer.Length ? length - offset : _buffer.Length;
            if (_count > 0 && !_flash.Read(file, offset, _buffer, _count))
            {
                return ResultCode.StorageFailed;
            }

            _alarm = alarm;
            _offset = offset;
            _next = 0;
            return ResultCode.Ok;
        }

        /// <summary>Tells whether it sent anything.</summary>
        public bool Step()
        {
            int pieces = 0;
            for (; _next < _buffer.Length && pieces < PiecesPerStep; pieces++)
            {
                bool isLast = _count - _next < Replies.ClipPieceBytes;
                _outbox.Send(Replies.ClipData(_outbox.Message, _alarm, _offset + _next, _buffer, _next, isLast ? _count - _next : Replies.ClipPieceBytes));
                _next = isLast ? _buffer.Length : _next + Replies.ClipPieceBytes;
            }

            return pieces > 0;
        }
    }
}
