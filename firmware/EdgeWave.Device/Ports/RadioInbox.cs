using System;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Ports
{
    /// <summary>Hands connections and writes from the Bluetooth thread to the loop. Its public methods are safe on any thread.</summary>
    public sealed class RadioInbox
    {
        // The loop peeks at these without the lock: each is one word, and a stale value only delays it by a tick.
        internal int Connection;
        internal bool IsConnected;
        internal bool IsAuthenticated;
        internal int Waiting;

        private const int Capacity = 8;

        private readonly object _gate = new object();
        private readonly byte[] _messages = new byte[Capacity * Gatt.MaxMessageBytes];
        private readonly byte[] _lengths = new byte[Capacity];
        private int _oldest;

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
                if (!IsAuthenticated || message.Length == 0 || message.Length > Gatt.MaxMessageBytes || Waiting == Capacity)
                {
                    return false;
                }

                int slot = (_oldest + Waiting) % Capacity;
                Array.Copy(message, 0, _messages, slot * Gatt.MaxMessageBytes, message.Length);
                _lengths[slot] = (byte)message.Length;
                Waiting++;
                return true;
            }
        }

        /// <summary>Moves the oldest write into the buffer and returns its length, or 0 when there is none.</summary>
        internal int Take(byte[] buffer)
        {
            lock (_gate)
            {
                if (Waiting == 0)
                {
                    return 0;
                }

                int length = _lengths[_oldest];
                Array.Copy(_messages, _oldest * Gatt.MaxMessageBytes, buffer, 0, length);
                _oldest = (_oldest + 1) % Capacity;
                Waiting--;
                return length;
            }
        }

        private void BeginConnection(bool isConnected)
        {
            lock (_gate)
            {
                IsAuthenticated = false;
                IsConnected = isConnected;
                Waiting = 0;
                Connection++;
            }
        }
    }
}
