using System;

namespace EdgeWave.Device.Ports
{
    /// <summary>Writes on their way from the Bluetooth thread to the loop. Its owner holds the lock.</summary>
    internal sealed class WriteQueue
    {
        /// <summary>The loop peeks at this without the lock: it is one word, and a stale value only delays it by a tick.</summary>
        public int Count;

        private readonly int _maxBytes;
        private readonly byte[] _writes;
        private readonly byte[] _lengths;
        private int _oldest;

        public WriteQueue(int capacity, int maxBytes)
        {
            _maxBytes = maxBytes;
            _writes = new byte[capacity * maxBytes];
            _lengths = new byte[capacity];
        }

        /// <summary>False when the length is impossible or the queue is full.</summary>
        public bool Add(byte[] write)
        {
            if (write.Length == 0 || write.Length > _maxBytes || Count == _lengths.Length)
            {
                return false;
            }

            int slot = (_oldest + Count) % _lengths.Length;
            Array.Copy(write, 0, _writes, slot * _maxBytes, write.Length);
            _lengths[slot] = (byte)write.Length;
            Count++;
            return true;
        }

        /// <summary>Moves the oldest write into the buffer and returns its length, or 0 when there is none.</summary>
        public int Take(byte[] buffer)
        {
            if (Count == 0)
            {
                return 0;
            }

            int length = _lengths[_oldest];
            Array.Copy(_writes, _oldest * _maxBytes, buffer, 0, length);
            _oldest = (_oldest + 1) % _lengths.Length;
            Count--;
            return length;
        }
    }
}
