using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace EdgeWave.Hub.Watching;

/// <summary>The secrets by which an answer names its call.</summary>
internal static class Tokens
{
    public const int Bytes = 16;

    public static string Draw() => RandomNumberGenerator.GetHexString(2 * Bytes, lowercase: true);

    public static bool Match(string expected, string quoted) =>
        CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(expected.AsSpan()), MemoryMarshal.AsBytes(quoted.AsSpan().Trim()));
}
