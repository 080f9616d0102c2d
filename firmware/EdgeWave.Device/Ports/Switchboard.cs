using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Ports
{
    /// <summary>Hands the events of an <see cref="IKeyedRadio"/> to the loop, and works out whose each write is. Safe on any thread.</summary>
    /// <remarks>It asks only for what nanoFramework tells: a subscription names its connection, but a write, a pairing or a disconnection does not.</remarks>
    public sealed class Switchboard
    {
        /// <summary>What the stock runtime's stack allows: two caregivers, and a stranger.</summary>
        public const int MaxConnections = 3;

        public const int NoConnection = -1;

        internal readonly Subscription[] Subscriptions = { new Subscription(), new Subscription(), new Subscription() };

        // The loop peeks at these without the lock.
        internal int Connections;
        internal int Arrivals;

        /// <summary>A session may have work. The loop clears this before it looks.</summary>
        internal bool HasNews;

        /// <summary>A paired client has written, but cannot be told from another connection that has proved nothing.</summary>
        internal bool IsPairingAmbiguous;

        private readonly object _gate = new object();
        private readonly RadioInbox _passkeyInbox;
        private int _passkeySubscriber = NoConnection;
        private bool _isPasskeyOn;

        // The runtime does not say who paired. This holds from a pairing with one unproved connection, until the connections change.
        private bool _hasUnprovedPaired;

        internal Switchboard(RadioInbox passkeyInbox) => _passkeyInbox = passkeyInbox;

        /// <summary>Where version 1's reports go, or <see cref="NoConnection"/>.</summary>
        public int PasskeyConnection { get; private set; } = NoConnection;

        public void Connected()
        {
            lock (_gate)
            {
                Connections++;
                Arrivals++;
                _hasUnprovedPaired = false;
            }
        }

        public void Disconnected()
        {
            lock (_gate)
            {
                // The stack may report connections that its restart has ended already.
                Connections = Connections > 0 ? Connections - 1 : 0;
                IsPairingAmbiguous = _hasUnprovedPaired = false;
                if (PasskeyConnection == NoConnection)
                {
                    _passkeyInbox.Disconnected();
                }
            }
        }

        /// <summary>The connections that now take frames.</summary>
        public void SetFrameSubscribers(int[] connections)
        {
            lock (_gate)
            {
                foreach (Subscription subscription in Subscriptions)
                {
                    if (subscription.Connection != NoConnection && !Holds(connections, subscription.Connection))
                    {
                        Assign(subscription, NoConnection);
                    }
                }

                foreach (int connection in connections)
                {
                    if (SubscriptionOf(connection) == null && SubscriptionOf(NoConnection) != null)
                    {
                        Assign(SubscriptionOf(NoConnection), connection);
                    }
                }
            }
        }

        /// <summary>The connections that now take version 1's reports.</summary>
        public void SetReportSubscribers(int[] connections)
        {
            lock (_gate)
            {
                _passkeySubscriber = connections.Length == 1 ? connections[0] : NoConnection;
                if (PasskeyConnection != NoConnection && !Holds(connections, PasskeyConnection))
                {
                    EndPasskeyClient();
                }

                ServePairedSubscriber();
            }
        }

        /// <summary>Some client has proved the passkey. It is served only if it cannot be anyone else.</summary>
        public void Paired()
        {
            lock (_gate)
            {
                _hasUnprovedPaired = _isPasskeyOn && Connections - _passkeyInbox.Sessions == 1;
                ServePairedSubscriber();
            }
        }

        /// <summary>A write to version 1's commands, which the stack lets through only from a paired client. One that has expired is empty.</summary>
        public WriteAnswer PostCommand(byte[] message)
        {
            if (message.Length == 0)
            {
                return WriteAnswer.None;
            }

            lock (_gate)
            {
                Paired();
                if (_hasUnprovedPaired)
                {
                    AdmitPasskeyClient();
                }

                IsPairingAmbiguous = _isPasskeyOn && !_hasUnprovedPaired && PasskeyConnection == NoConnection;
                return _passkeyInbox.Post(message) ? WriteAnswer.Accept : WriteAnswer.Refuse;
            }
        }

        /// <summary>A frame that anyone may have written. One that has expired is empty.</summary>
        public WriteAnswer PostFrame(byte[] frame)
        {
            if (frame.Length == 0)
            {
                return WriteAnswer.None;
            }

            int header = frame[0];
            lock (_gate)
            {
                foreach (Subscription subscription in Subscriptions)
                {
                    if (header == Frame.Knock)
                    {
                        subscription.IsChallengeWanted = subscription.Connection != NoConnection;
                    }
                    else if ((header & Frame.NumberMask) == subscription.Number)
                    {
                        subscription.Writes.Add(frame);
                    }
                }

                HasNews = true;
            }

            // Always, so that a stranger cannot find out which numbers are in use.
            return WriteAnswer.Accept;
        }

        internal int Take(Subscription subscription, byte[] buffer)
        {
            lock (_gate)
            {
                return subscription.Writes.Take(buffer);
            }
        }

        /// <summary>Does nothing if the subscriber of that epoch has gone.</summary>
        internal void SetProved(Subscription subscription, int epoch, bool isProved)
        {
            lock (_gate)
            {
                if (subscription.Epoch == epoch && subscription.IsProved != isProved)
                {
                    subscription.IsProved = isProved;
                    _passkeyInbox.Sessions += isProved ? 1 : -1;
                    _hasUnprovedPaired = false;
                }
            }
        }

        internal void SetPasskey(bool isOn)
        {
            lock (_gate)
            {
                _isPasskeyOn = isOn;
                if (!isOn)
                {
                    EndPasskeyClient();
                }
            }
        }

        /// <summary>The stack is about to be restarted, which ends every connection.</summary>
        internal void Clear()
        {
            lock (_gate)
            {
                Connections = 0;
                _passkeySubscriber = NoConnection;
                EndPasskeyClient();
                foreach (Subscription subscription in Subscriptions)
                {
                    Assign(subscription, NoConnection);
                }
            }
        }

        private static bool Holds(int[] connections, int wanted)
        {
            bool holds = false;
            foreach (int connection in connections)
            {
                holds |= connection == wanted;
            }

            return holds;
        }

        private Subscription SubscriptionOf(int connection)
        {
            foreach (Subscription subscription in Subscriptions)
            {
                if (subscription.Connection == connection)
                {
                    return subscription;
                }
            }

            return null;
        }

        private void Assign(Subscription subscription, int connection)
        {
            SetProved(subscription, subscription.Epoch, false);
            subscription.Connection = connection;
            subscription.Number = Subscription.NoNumber;
            subscription.IsChallengeWanted = false;
            subscription.Writes.Count = 0;
            subscription.Epoch++;
            HasNews = true;
        }

        private void ServePairedSubscriber()
        {
            if (_hasUnprovedPaired && PasskeyConnection == NoConnection && _passkeySubscriber != NoConnection)
            {
                PasskeyConnection = _passkeySubscriber;
                AdmitPasskeyClient();
            }
        }

        private void AdmitPasskeyClient()
        {
            if (!_passkeyInbox.IsAuthenticated)
            {
                _passkeyInbox.Connected();
                _passkeyInbox.Authenticated();
            }
        }

        private void EndPasskeyClient()
        {
            PasskeyConnection = NoConnection;
            IsPairingAmbiguous = _hasUnprovedPaired = false;
            _passkeyInbox.Disconnected();
        }
    }
}
