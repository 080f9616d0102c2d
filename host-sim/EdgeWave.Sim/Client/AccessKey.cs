using System.Security.Cryptography;
using EdgeWave.Recordings;

namespace EdgeWave.Sim.Client;

/// <summary>The key that a wearable shares with its caregivers. Only <see cref="ToCode"/> gives it away as text.</summary>
internal sealed class AccessKey
{
    public const int Bytes = 16;

    private const int CheckBytes = 2;
    private const int GroupDigits = 4;
    private const string LinkMark = "#key=";

    private readonly byte[] _secret;
    private readonly byte[] _check;

    public AccessKey(ReadOnlySpan<byte> secret)
    {
        _secret = secret.ToArray();
        _check = HMACSHA256.HashData(secret, "EdgeWave key check"u8)[..CheckBytes];
    }

    public ReadOnlySpan<byte> Secret => _secret;

    /// <summary>Public: it gives away a mistyped code, and a wearable that has another key.</summary>
    public ReadOnlySpan<byte> Check => _check;

    /// <summary>Reads a label's code, or the link in its QR code. The error never repeats the text.</summary>
    public static AccessKey Parse(string text)
    {
        string code = text.IndexOf(LinkMark, StringComparison.Ordinal) is >= 0 and int at ? text[(at + LinkMark.Length)..] : text;
        string digits = string.Concat(code.ToUpperInvariant().Where(c => c != '-' && !char.IsWhiteSpace(c)))
            .Replace('O', '0').Replace('I', '1').Replace('L', '1');
        if (digits.Length != 2 * (Bytes + CheckBytes) || !digits.All(char.IsAsciiHexDigit))
        {
            throw new BadInputException("the wearable's key must be nine groups of four characters, 0 to 9 and A to F");
        }

        byte[] bytes = Convert.FromHexString(digits);
        var key = new AccessKey(bytes.AsSpan(0, Bytes));
        return key.Check.SequenceEqual(bytes.AsSpan(Bytes)) ? key : throw new BadInputException("the wearable's key has a mistyped character");
    }

    public string ToCode() => string.Join('-', Convert.ToHexString([.. _secret, .. _check]).Chunk(GroupDigits).Select(group => new string(group)));

    /// <summary>A browser does not send the part after '#' to the page's host.</summary>
    public string ToLink(Uri page) => page.GetLeftPart(UriPartial.Query) + LinkMark + ToCode();
}
