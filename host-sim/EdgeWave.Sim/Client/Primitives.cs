using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace EdgeWave.Sim.Client;

/// <summary>HMAC-SHA-256, and AES-128 of each block by itself, from which counter mode is made.</summary>
/// <remarks>Setting up a key costs several times a message, so each key's array keeps its context. One thread uses an array at a time.</remarks>
internal static class Primitives
{
    private static readonly ConditionalWeakTable<byte[], Context> Contexts = [];

    public static byte[] EncryptBlocks(byte[] key, byte[] blocks)
    {
        byte[] encrypted = new byte[blocks.Length];
        ContextOf(key).Cipher.TransformBlock(blocks, 0, blocks.Length, encrypted, 0);
        return encrypted;
    }

    public static byte[] Hmac(byte[] key, byte[] data)
    {
        IncrementalHash hmac = ContextOf(key).Hmac;
        hmac.AppendData(data);
        return hmac.GetHashAndReset();
    }

    // The device writes each session's key into the same array.
    private static Context ContextOf(byte[] key)
    {
        if (!Contexts.TryGetValue(key, out Context? context) || !CryptographicOperations.FixedTimeEquals(context.Key, key))
        {
            Contexts.AddOrUpdate(key, context = new Context([.. key]));
        }

        return context;
    }

    private sealed class Context(byte[] key)
    {
        public byte[] Key => key;

        public ICryptoTransform Cipher => field ??= CreateCipher();

        public IncrementalHash Hmac => field ??= IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key);

        private ICryptoTransform CreateCipher()
        {
            using var aes = Aes.Create();
            (aes.Mode, aes.Padding) = (CipherMode.ECB, PaddingMode.None);
            return aes.CreateEncryptor(key, null);
        }
    }
}
