using System;
using System.Security.Cryptography;
using EdgeWave.Device.Ports;

namespace EdgeWave.Esp32.Bluetooth
{
    /// <summary>The stock image's Mbed TLS, and the chip's random generator.</summary>
    internal sealed class Esp32Crypto : ICrypto
    {
        // The image has no counter mode, so the device encrypts its counter blocks one by one.
        private readonly Aes _aes = new Aes(CipherMode.ECB);

        // On an ESP32 this is the hardware generator, which takes no seed.
        private readonly Random _random = new Random();

        public byte[] Hmac(byte[] key, byte[] data) => HMACSHA256.HashData(key, data);

        public byte[] EncryptBlocks(byte[] key, byte[] blocks)
        {
            _aes.Key = key;
            return _aes.Encrypt(blocks);
        }

        public void FillRandom(byte[] bytes) => _random.NextBytes(bytes);
    }
}
