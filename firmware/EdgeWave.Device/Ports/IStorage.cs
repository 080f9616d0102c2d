namespace EdgeWave.Device.Ports
{
    /// <summary>Named files that only grow. A call throws when it fails, and a power loss may cut an append at any byte.</summary>
    public interface IStorage
    {
        /// <summary>0 for a missing file.</summary>
        int Length(string file);

        /// <summary>Fills the start of the buffer. The range always lies within the file.</summary>
        void Read(string file, int offset, byte[] buffer, int count);

        /// <summary>Creates the file if need be. The bytes are in flash when it returns.</summary>
        void Append(string file, byte[] bytes, int count);

        /// <summary>Does nothing for a missing file.</summary>
        void Delete(string file);
    }
}
