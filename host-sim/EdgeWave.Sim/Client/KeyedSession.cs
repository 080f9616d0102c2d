using System.Security.Cryptography;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Sim.Client;

/// <summary>The client's half of one connection under protocol version 2: the handshake, and then messages as frames.</summary>
/// <param name="fillRandom">Draws the client's nonce; null for the system's generator.</param>
internal sealed class KeyedSession(AccessKey key, Action<byte[]> write, Action<byte[]>? fillRandom = null)
{
    private const int KindMask = 0xE0;
    private const byte KnockKind = 0x00;
    private const int ChallengeKind = 0x20;
    private const int AnswerKind = 0x40;
    private const int NonceAt = 2;
    private const int CheckAt = 18;
    private const int MinFrameBytes = 20;
    private const int MaxFrameBytes = 244;
    private const int ClientNonceBytes = 10;

    private byte[] _challenge = [];
    private byte[] _answer = [];
    private FrameStream? _commands;
    private FrameStream? _reports;

    /// <summary>The wearable has proved the key.</summary>
    public bool IsOpen => _reports is { HasBegun: true };

    /// <summary>The last challenge named another key. Nothing proves that, so it is only a hint to show.</summary>
    public bool IsKeyRefused { get; private set; }

    /// <summary>Asks for a challenge. Repeat it until <see cref="IsOpen"/>.</summary>
    public void Knock() => write([KnockKind]);

    /// <summary>Does nothing before <see cref="IsOpen"/>.</summary>
    public void Send(byte[] message)
    {
        if (IsOpen)
        {
            _commands!.Seal(message).ForEach(write);
        }
    }

    /// <summary>The report that this notification completes, or null.</summary>
    public byte[]? Receive(byte[] frame)
    {
        if (IsOpen || frame.Length < MinFrameBytes || (frame[0] & KindMask) != ChallengeKind)
        {
            return _reports?.Open(frame);
        }

        IsKeyRefused = !key.Check.SequenceEqual(frame.AsSpan(CheckAt..MinFrameBytes));
        if (!IsKeyRefused && frame[1] >= Gatt.KeyedProtocolVersion)
        {
            Answer(frame);
        }

        return null;
    }

    private void Answer(byte[] challenge)
    {
        // The same challenge gets the same answer, since the first may be on its way.
        if (!challenge.SequenceEqual(_challenge))
        {
            int number = challenge[0] & FrameStream.NumberMask, frameBytes = Math.Min(challenge.Length, MaxFrameBytes);
            byte[] nonce = new byte[ClientNonceBytes];
            (fillRandom ?? (bytes => RandomNumberGenerator.Fill(bytes)))(nonce);
            byte[] start = [(byte)(AnswerKind | number), (byte)frameBytes, .. nonce];
            byte[] derived = SP800108HmacCounterKdf.DeriveBytes(
                key.Secret, HashAlgorithmName.SHA256, "EdgeWave link 2"u8, [.. challenge[NonceAt..CheckAt], .. start], 96);
            (_challenge, _answer) = (challenge, [.. start, .. derived[..FrameStream.TagBytes]]);
            (_commands, _reports) = (new FrameStream(derived[32..64], number, frameBytes), new FrameStream(derived[64..], number, frameBytes));
        }

        write(_answer);
    }
}
