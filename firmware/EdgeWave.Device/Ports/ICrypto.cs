namespace EdgeWave.Device.Ports
{
    /// <summary>The platform's cryptography: all that the link with a key needs of it.</summary>
    public interface ICrypto
    {
        /// <summary>HMAC-SHA256 of the whole array, as a new array of 32 bytes.</summary>
        byte[] Hmac(byte[] key, byte[] data);

        /// <summary>AES-128 of each 16-byte block by itself (ECB), as a new array.</summary>
        byte[] EncryptBlocks(byte[] key, byte[] blocks);

        /// <summary>Bytes that nobody can foretell. Called only once the radio is on, which an ESP32's generator needs.</summary>
        void FillRandom(byte[] bytes);
    }
}
