using System;
using EdgeWave.Core;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;

namespace EdgeWave.Device.Link
{
    /// <summary>Streams the 50 Hz signal to one caregiver, a report a step, for as long as that keeps asking.</summary>
    internal sealed class SignalFeed
    {
        public bool IsOn;

        private const int GoOn = 0;
        private const int LeaseSeconds = 10;

        // Eight channels take 16. The rest makes up for a dropout, and leaves the radio's buffers and the detector their share.
        private const int MostReportsPerSecond = 24;

        // While the detector needs all its time, the EEG waits in the ring, though not until it is overwritten.
        private const int MostSecondsPutOff = 20;

        // Someone who only looks wants the newest, and skips what there was no time to send.
        private const int MostSecondsOfLooker = 2;

        private const int Header = -1;

        private readonly RecentSignal _signal;
        private readonly Sensor _sensor;
        private readonly Uptime _time;
        private readonly Outbox _outbox;
        private int _untilSecond;
        private int _countedSecond;
        private int _reports;
        private int _run;
        private int _second;
        private int _piece;
        private bool _isFreshStart;
        private bool _isLooker;

        public SignalFeed(Attendant device, Outbox outbox)
        {
            _signal = device.Signal;
            _sensor = device.Sensor;
            _time = device.Time;
            _outbox = outbox;
        }

        /// <summary>Of two streams with a report due, the higher goes first.</summary>
        public int Rank => _isLooker ? 0 : 1 + _signal.Newest - _second;

        /// <param name="from">A second of the signal; 0 to go on, and below that to stop.</param>
        public void Request(int from)
        {
            if (from != GoOn || !IsOn)
            {
                _isLooker = from == GoOn;
                int newest = _signal.Newest, oldest = newest - RecentSignal.SureSeconds;
                StartAt(_isLooker ? newest : from > newest + 1 || from < oldest ? oldest : from);
            }

            IsOn = from >= GoOn;
            _untilSecond = _time.Seconds + LeaseSeconds;
        }

        public bool IsDue()
        {
            RecentSignal signal = _signal;
            if (_countedSecond != _time.Seconds || _run != signal.Run)
            {
                BeginSecond();
            }

            int behind = signal.Newest - _second;
            return behind >= 0 && _reports < MostReportsPerSecond && (behind >= MostSecondsPutOff || !_sensor.IsInDoubt);
        }

        /// <summary>Sends the report that is due, and tells whether the same second has more.</summary>
        public bool Step()
        {
            _reports++;
            if (_piece == Header)
            {
                SendHeader();
            }
            else
            {
                SendSamples();
            }

            return _piece != Header;
        }

        private void BeginSecond()
        {
            RecentSignal signal = _signal;
            _countedSecond = _time.Seconds;
            _reports = 0;
            IsOn = _countedSecond < _untilSecond && _sensor.Shed == OptionalStages.None;

            int oldest = _isLooker ? signal.Newest - MostSecondsOfLooker : signal.Newest - RecentSignal.SureSeconds;
            if (_run != signal.Run || _second < oldest)
            {
                StartAt(_isLooker ? signal.Newest : oldest);
            }
        }

        private void StartAt(int second)
        {
            _run = _signal.Run;
            _second = second > 1 ? second : 1;
            _piece = Header;
            _isFreshStart = true;
        }

        private void SendHeader()
        {
            byte[] message = _outbox.Message;
            if (!_signal.Describe(_second, message))
            {
                StartAt(_second + 1);
                return;
            }

            Uptime time = _time;
            message[0] = (byte)MessageType.Signal;
            LittleEndian.Write32(message, SignalReport.TimeAt, LittleEndian.Read32(message, SignalReport.TimeAt) + time.Stamp - time.Seconds);
            message[SignalReport.FlagsAt] = (byte)((time.IsClockSet ? SignalReport.IsUnixTime : 0) | (_isFreshStart ? SignalReport.IsFreshStart : 0));
            message[SignalReport.RunAt] = (byte)_run;
            message[SignalReport.ChannelsAt] = (byte)_signal.ChannelCount;
            _outbox.Send(SignalReport.MuscleAt + (2 * _signal.ChannelCount));
            _isFreshStart = false;
            _piece = 0;
        }

        private void SendSamples()
        {
            RecentSignal signal = _signal;
            byte[] message = _outbox.Message;
            int sent = _piece * SignalReport.PieceBytes, left = (signal.ChannelCount * RecentSignal.ChannelBytes) - sent;
            int count = left < SignalReport.PieceBytes ? left : SignalReport.PieceBytes;
            message[0] = (byte)MessageType.SignalData;
            message[1] = (byte)_second;
            message[2] = (byte)_piece++;
            Array.Copy(signal.BytesOf(RecentSignal.BlockOf(_second)), signal.OffsetOf(_second) + sent, message, SignalReport.SamplesAt, count);
            _outbox.Send(SignalReport.SamplesAt + count);
            if (count == left)
            {
                _second++;
                _piece = Header;
            }
        }
    }
}
