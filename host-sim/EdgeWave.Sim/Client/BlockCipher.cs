using System.Security.Cryptography;

namespace EdgeWave.Sim.Client;

/// <summary>AES-128 of each block by itself, from which counter mode is made.</summary>
internal static class BlockCipher
{
    public static byte[] Encrypt(byte[] key, byte[] blocks)
    {
        using var aes = Aes.Create();
        aes.SetKey(key);
        return aes.EncryptEcb(blocks, PaddingMode.None);
    }
}
