using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Link
{
    /// <summary>Protocol version 2: the key, and a session for each connection, which take turns.</summary>
    internal sealed class KeyedLink
    {
        public readonly IKeyedRadio Radio;
        public readonly ICrypto Crypto;
        public readonly Switchboard Switchboard;
        public readonly FrameCipher Cipher;
        public readonly Handshake Handshake;
        public readonly Heartbeat Heartbeat;
        public readonly KeyStore Keys;

        /// <summary>Something that was sent to everyone may still be in a queue.</summary>
        public bool HasUrgent;

        /// <summary>Some caregiver may want the EEG.</summary>
        public bool IsStreaming;

        private readonly Session[] _sessions = new Session[Switchboard.MaxConnections];
        private readonly EventLog _log;
        private int _newestEvent;
        private int _turn;

        public KeyedLink(Attendant device, IKeyedRadio radio, Heartbeat heartbeat, Outbox everyone)
        {
            _log = device.Log;
            Radio = radio;
            Crypto = device.Hardware.Crypto;
            Heartbeat = heartbeat;
            Switchboard = new Switchboard(device.Inbox);
            radio.Start(Switchboard);
            Keys = new KeyStore(device.Flash, Crypto);
            Switchboard.SetPasskey(Keys.IsPasskeyOn);
            radio.ShowCode(Keys.Key.ToCode());
            Cipher = new FrameCipher(Crypto);
            Handshake = new Handshake(Crypto, Keys.Key);
            for (int i = 0; i < _sessions.Length; i++)
            {
                _sessions[i] = new Session(device, this, Switchboard.Subscriptions[i], everyone);
            }
        }

        public void SendToAll(int length)
        {
            foreach (Session session in _sessions)
            {
                if (session.IsOpen)
                {
                    session.Send(length);
                    HasUrgent = true;
                }
            }
        }

        /// <summary>Sends one frame, if any is queued.</summary>
        public bool StepUrgent()
        {
            foreach (Session session in _sessions)
            {
                if (session.Queued > 0)
                {
                    session.SendFrame();
                    return true;
                }
            }

            return HasUrgent = false;
        }

        /// <summary>Has the sessions look at their timers.</summary>
        public void Wake() => Switchboard.HasNews = true;

        /// <summary>Gives the next session that has work one step. At rest none is asked, which keeps an idle tick cheap.</summary>
        public bool StepRequests()
        {
            if (!Switchboard.HasNews && _newestEvent == _log.Newest)
            {
                return false;
            }

            Switchboard.HasNews = false;
            _newestEvent = _log.Newest;
            Session[] sessions = _sessions;
            int turn = _turn;
            for (int end = turn + Switchboard.MaxConnections; turn < end;)
            {
                if (sessions[turn++ % Switchboard.MaxConnections].Step())
                {
                    _turn = turn % Switchboard.MaxConnections;
                    return Switchboard.HasNews = true;
                }
            }

            return false;
        }

        /// <summary>The session whose EEG is to be sent next, if any has some. Whoever records comes before whoever only looks.</summary>
        public Session NextToStream()
        {
            Session next = null;
            IsStreaming = false;
            foreach (Session session in _sessions)
            {
                SignalFeed stream = session.Stream;
                if (stream.IsOn)
                {
                    IsStreaming = true;
                    next = stream.IsDue() && (next == null || stream.Rank > next.Stream.Rank) ? session : next;
                }
            }

            return next;
        }

        /// <summary>A session's number that no subscriber has.</summary>
        public int FreeNumberFrom(int random)
        {
            int number = random & Frame.NumberMask;
            foreach (Subscription subscription in Switchboard.Subscriptions)
            {
                if (subscription.Number == number)
                {
                    return FreeNumberFrom(number + 1);
                }
            }

            return number;
        }

        /// <summary>Shuts out everyone but the caregiver who asked.</summary>
        public ResultCode ChangeKey(Outbox asker, byte[] source, int start)
        {
            if (!Keys.SaveKey(source, start))
            {
                return ResultCode.StorageFailed;
            }

            Switchboard.SetPasskey(Keys.IsPasskeyOn);
            foreach (Session session in _sessions)
            {
                if (session != asker)
                {
                    session.SetOpen(false);
                }
            }

            return ResultCode.Ok;
        }

        public ResultCode SetPasskey(bool isOn)
        {
            if (isOn != Keys.IsPasskeyOn && !Keys.SavePasskey(isOn))
            {
                return ResultCode.StorageFailed;
            }

            Switchboard.SetPasskey(isOn);
            return ResultCode.Ok;
        }
    }
}
