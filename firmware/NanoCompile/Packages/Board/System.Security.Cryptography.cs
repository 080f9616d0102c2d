// The members of nanoFramework.System.Security.Cryptography 1.0.43 that the firmware uses.
namespace System.Security.Cryptography
{
    public enum CipherMode
    {
        ECB = 2,
    }

    public class Aes
    {
        public extern Aes(CipherMode mode);

        public extern byte[] Key { get; set; }

        public extern byte[] Encrypt(byte[] data);
    }

    public class HMACSHA256
    {
        public extern HMACSHA256();

        public static extern byte[] HashData(byte[] key, byte[] source);
    }
}
