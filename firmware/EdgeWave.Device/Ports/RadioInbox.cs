using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Ports
{
    /// <summary>Hands the passkey client's connection and writes from the Bluetooth thread to the loop. Its public methods are safe on any thread.</summary>
    public sealed class RadioInbox
    {
        internal readonly WriteQueue Writes = new WriteQueue(Capacity, Gatt.MaxMessageBytes);

        // The loop peeks at these without the lock: each is one word, and a stale value only delays it by a tick.
        internal int Connection;
        internal bool IsConnected;
        internal bool IsAuthenticated;

        /// <summary>How many other clients have proved the key.</summary>
        internal int Sessions;

        private const int Capacity = 8;

        private readonly object _gate = new object();

        internal int Caregivers => IsAuthenticated ? Sessions + 1 : Sessions;

        public void Connected() => BeginConnection(true);

        public void Disconnected() => BeginConnection(false);

        /// <summary>The client has proved that it knows the passkey. May be called again and again.</summary>
        public void Authenticated()
        {
            lock (_gate)
            {
                IsAuthenticated = IsConnected;
            }
        }

        /// <summary>Queues a write. False when the client is not authenticated, the length is impossible or the queue is full.</summary>
        public bool Post(byte[] message)
        {
            lock (_gate)
            {
                return IsAuthenticated && Writes.Add(message);
            }
        }

        /// <summary>Moves the oldest write into the buffer and returns its length, or 0 when there is none.</summary>
        internal int Take(byte[] buffer)
        {
            lock (_gate)
            {
                return Writes.Take(buffer);
            }
        }

        private void BeginConnection(bool isConnected)
        {
            lock (_gate)
            {
                IsAuthenticated = false;
                IsConnected = isConnected;
                Writes.Count = 0;
                Connection++;
            }
        }
    }
}
