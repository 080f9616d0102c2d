using System;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Storage
{
    /// <summary>Turns the storage's exceptions into results, since a worn flash must not stop detection.</summary>
    internal sealed class Flash
    {
        /// <summary>The last append failed.</summary>
        public bool IsFailing;

        private readonly IStorage _storage;

        public Flash(IStorage storage) => _storage = storage;

        /// <summary>-1 when it cannot be told.</summary>
        public int Length(string file)
        {
            try
            {
                return _storage.Length(file);
            }
            catch (Exception)
            {
                return -1;
            }
        }

        public bool Read(string file, int offset, byte[] buffer, int count)
        {
            try
            {
                _storage.Read(file, offset, buffer, count);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        public bool Append(string file, byte[] bytes, int count)
        {
            try
            {
                _storage.Append(file, bytes, count);
                IsFailing = false;
                return true;
            }
            catch (Exception)
            {
                IsFailing = true;
                return false;
            }
        }

        public bool Delete(string file)
        {
            try
            {
                _storage.Delete(file);
                return true;
            }
            catch (Exception)
            {
                IsFailing = true;
                return false;
            }
        }
    }
}
