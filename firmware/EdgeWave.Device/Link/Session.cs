using System;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Link
{
    /// <summary>One subscriber of protocol version 2: its challenge, and once it has proved the key, its frames. A step handles one frame.</summary>
    internal sealed class Session : Outbox
    {
        public readonly SignalFeed Stream;
        public bool IsOpen;

        /// <summary>Bytes of reports that wait to be sealed, each after its length.</summary>
        public int Queued;

        private const int QueueBytes = 160;

        // Anyone can ask for a challenge or make up an answer, so neither may take many chores.
        private const int HandshakeMilliseconds = 250;

        // Short of where a counter would repeat. The client then finds the link silent, and opens a new session.
        private const int MaxCounter = int.MaxValue - 512;

        private readonly KeyedLink _link;
        private readonly Subscription _subscription;
        private readonly Uptime _time;
        private readonly CommandDesk _desk;
        private readonly FrameKeys _commands = new FrameKeys();
        private readonly FrameKeys _reports = new FrameKeys();
        private readonly byte[] _nonce = new byte[Handshake.NonceBytes];
        private readonly byte[] _queue = new byte[QueueBytes];
        private int _epoch;
        private int _connection;
        private int _number;
        private int _payloadBytes;
        private long _challengeAtMilliseconds;
        private long _answerAtMilliseconds;

        // Of the first report in the queue, and of the command that is coming in.
        private int _sentBytes;
        private int _receivedBytes;
        private bool _isCommandWhole;

        public Session(Attendant device, KeyedLink link, Subscription subscription, Outbox everyone)
            : base(everyone.Message)
        {
            _link = link;
            _subscription = subscription;
            _time = device.Time;
            _desk = new CommandDesk(device, this, everyone, link);
            Stream = _desk.Stream;
        }

        /// <summary>Queues a report. With no room it is lost, as it may be on the air.</summary>
        public override void Send(int length)
        {
            if (IsOpen && Queued + length < QueueBytes)
            {
                _queue[Queued] = (byte)length;
                Array.Copy(Message, 0, _queue, Queued + 1, length);
                Queued += length + 1;
            }
        }

        /// <summary>Tells whether there was anything to do.</summary>
        public bool Step()
        {
            Subscription subscription = _subscription;
            if (_epoch != subscription.Epoch)
            {
                Begin();
            }
            else if (Queued > 0)
            {
                SendFrame();
            }
            else if (_isCommandWhole)
            {
                _desk.Serve(_receivedBytes);
                _isCommandWhole = false;
                _receivedBytes = 0;
            }
            else if (subscription.IsChallengeWanted && _time.Milliseconds >= _challengeAtMilliseconds)
            {
                Challenge();
            }
            else if (subscription.Writes.Count > 0 && (IsOpen || _time.Milliseconds >= _answerAtMilliseconds))
            {
                ReceiveFrame();
            }
            else
            {
                return IsOpen && _desk.StepFeeds();
            }

            return true;
        }

        /// <summary>Sends the stream's next report at once, since in the queue an alarm might get behind it. Tells whether the same second has more.</summary>
        public bool SendSignal()
        {
            bool hasMore = Stream.Step();
            if (Queued > 0)
            {
                SendFrame();
            }

            return hasMore;
        }

        /// <summary>Seals and sends the next piece of the first report in the queue.</summary>
        public void SendFrame()
        {
            int length = _queue[0];
            int left = length - _sentBytes;
            bool isLast = left <= _payloadBytes;
            int header = Frame.Sealed | _number | (_sentBytes > 0 ? Frame.NotFirst : 0) | (isLast ? 0 : Frame.NotLast);
            FrameCipher cipher = _link.Cipher;
            _link.Radio.NotifyFrame(_connection, cipher.Bytes, cipher.Seal(_reports, header, _queue, 1 + _sentBytes, isLast ? left : _payloadBytes));
            _sentBytes = isLast ? 0 : _sentBytes + _payloadBytes;
            if (isLast && (Queued -= length + 1) > 0)
            {
                Array.Copy(_queue, length + 1, _queue, 0, Queued);
            }

            if (_reports.Counter > MaxCounter || _commands.Counter > MaxCounter)
            {
                SetOpen(false);
            }
        }

        /// <summary>Begins or ends a session, and forgets all of the one before.</summary>
        public void SetOpen(bool isOpen)
        {
            IsOpen = isOpen;
            Queued = _sentBytes = _receivedBytes = 0;
            _isCommandWhole = false;
            _desk.Reset();
            _link.Switchboard.SetProved(_subscription, _epoch, isOpen);
        }

        private void Begin()
        {
            _epoch = _subscription.Epoch;
            _connection = _subscription.Connection;
            SetOpen(false);
            if (_connection != Switchboard.NoConnection)
            {
                _link.Crypto.FillRandom(_nonce);
                _subscription.Number = _number = _link.FreeNumberFrom(_nonce[0]);
            }
        }

        // Also to an open session, whose client may have started again on a connection that its phone kept.
        private void Challenge()
        {
            _subscription.IsChallengeWanted = false;
            _challengeAtMilliseconds = _time.Milliseconds + (2 * HandshakeMilliseconds);
            byte[] frame = _link.Cipher.Bytes;
            _link.Radio.NotifyFrame(_connection, frame, _link.Handshake.WriteChallenge(frame, _number, _nonce));
        }

        private void ReceiveFrame()
        {
            byte[] frame = _link.Cipher.Bytes;
            int length = _link.Switchboard.Take(_subscription, frame);
            _answerAtMilliseconds = _time.Milliseconds + HandshakeMilliseconds;
            if ((frame[0] & Frame.KindMask) == Frame.Answer)
            {
                TakeAnswer(frame, length);
            }
            else if (IsOpen && (frame[0] & Frame.Sealed) != 0)
            {
                TakePiece(frame, length);
            }
        }

        private void TakeAnswer(byte[] frame, int length)
        {
            if (_link.Handshake.Accept(frame, length, _nonce, _commands, _reports))
            {
                // A nonce opens one session, so that a replayed answer cannot set the counters back.
                _link.Crypto.FillRandom(_nonce);
                int room = frame[Handshake.FrameBytesAt] - Frame.Overhead;
                _payloadBytes = room < FrameCipher.MaxPayloadBytes ? room : FrameCipher.MaxPayloadBytes;
                _desk.CanStream = _payloadBytes >= SignalReport.LongestBytes;
                SetOpen(true);
                _link.Heartbeat.Repeat();
            }
        }

        private void TakePiece(byte[] frame, int length)
        {
            int expected = _commands.Counter;
            int count = _link.Cipher.Open(_commands, length);
            if (count == FrameCipher.Refused)
            {
                return;
            }

            bool isFirst = (frame[0] & Frame.NotFirst) == 0;
            int at = isFirst ? 0 : _receivedBytes;
            if ((!isFirst && (at == 0 || _commands.Counter != expected + 1)) || at + count > Gatt.MaxMessageBytes)
            {
                _receivedBytes = 0;
                return;
            }

            Array.Copy(frame, Frame.PayloadAt, _desk.Command.Bytes, at, count);
            _receivedBytes = at + count;
            _isCommandWhole = (frame[0] & Frame.NotLast) == 0;
        }
    }
}
