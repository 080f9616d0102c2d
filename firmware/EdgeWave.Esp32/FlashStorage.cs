using System.IO;
using EdgeWave.Device.Ports;

namespace EdgeWave.Esp32
{
    /// <summary>Files on the internal flash.</summary>
    /// <remarks>No file is kept open: littlefs commits a write, whole or not at all, only when its file is closed.</remarks>
    internal sealed class FlashStorage : IStorage
    {
        private readonly string _folder;

        /// <param name="folder">Ends with its separator.</param>
        public FlashStorage(string folder) => _folder = folder;

        public int Length(string file)
        {
            if (!File.Exists(_folder + file))
            {
                return 0;
            }

            using var stream = new FileStream(_folder + file, FileMode.Open, FileAccess.Read);
            return (int)stream.Length;
        }

        public void Read(string file, int offset, byte[] buffer, int count)
        {
            using var stream = new FileStream(_folder + file, FileMode.Open, FileAccess.Read);
            stream.Position = offset;
            for (int filled = 0; filled < count;)
            {
                int read = stream.Read(buffer, filled, count - filled);
                if (read <= 0)
                {
                    throw new IOException("The file " + file + " ends too soon.");
                }

                filled += read;
            }
        }

        public void Append(string file, byte[] bytes, int count)
        {
            using var stream = new FileStream(_folder + file, FileMode.Append, FileAccess.Write);
            stream.Write(bytes, 0, count);
        }

        public void Delete(string file) => File.Delete(_folder + file);
    }
}
