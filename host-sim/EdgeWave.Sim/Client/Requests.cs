using System.Buffers.Binary;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Sim.Client;

/// <summary>The commands with a token that one connection is waiting to have answered.</summary>
internal sealed class Requests(Action<byte[]> send)
{
    private const double ResendSeconds = 1;
    private const int MaxTries = 10;

    private readonly List<Request> _waiting = [];

    // By type, as the device compares them: a night of pings must not make the next acknowledgement look old.
    private readonly Dictionary<byte, ushort> _tokens = [];

    /// <summary>Gives the command its token, in place of whichever it has, and sends it.</summary>
    public void Add(byte[] command, Action<ResultCode?>? done, double now)
    {
        byte[] numbered = [.. command];
        BinaryPrimitives.WriteUInt16LittleEndian(numbered.AsSpan(1), _tokens[command[0]] = (ushort)(_tokens.GetValueOrDefault(command[0]) + 1));
        _waiting.Add(new Request(numbered, done) { SentAt = now });
        send(numbered);
    }

    public void TakeResult(byte[] result)
    {
        if (result is [_, var low, var high, var type, var code, _, ..]
            && _waiting.Find(request => request.Command.AsSpan().StartsWith([type, low, high])) is { } answered)
        {
            _waiting.Remove(answered);
            answered.Done?.Invoke((ResultCode)code);
        }
    }

    /// <summary>False once the device has left one unanswered for too long.</summary>
    public bool Resend(double now)
    {
        foreach (Request request in _waiting.Where(request => now >= request.SentAt + ResendSeconds))
        {
            if (++request.Tries > MaxTries)
            {
                return false;
            }

            request.SentAt = now;
            send(request.Command);
        }

        return true;
    }

    public void GiveUp() => _waiting.ForEach(request => request.Done?.Invoke(null));

    private sealed record Request(byte[] Command, Action<ResultCode?>? Done)
    {
        public double SentAt { get; set; }

        public int Tries { get; set; } = 1;
    }
}
