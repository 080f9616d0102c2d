namespace EdgeWave.Sim.Board;

/// <summary>The pair of characteristics that a client uses.</summary>
internal enum Characteristics
{
    Passkey,
    Frames,
}

/// <summary>One Bluetooth connection. What is in the air when it ends is lost.</summary>
/// <param name="ended">Told whether the client hears of the end at once, or only from the silence.</param>
internal sealed class AirLink(VirtualRadio radio, int payloadBytes, Action<byte[]> notified, Action<bool> ended)
{
    private bool _isEnded;

    /// <summary>The stack's number for it, which a later connection may have again.</summary>
    public int Handle { get; set; }

    public Characteristics? Subscribed { get; set; }

    public bool IsEncrypted { get; set; }

    /// <summary>False while nothing gets through, but neither end has given up.</summary>
    public bool IsClear { get; set; } = true;

    public void Notify(ReadOnlySpan<byte> value)
    {
        byte[] cut = value[..Math.Min(value.Length, payloadBytes)].ToArray();
        Carry(_ => notified(cut));
    }

    public void Write(Characteristics target, byte[] value)
    {
        byte[] copy = [.. value];
        Carry(waitedSeconds => radio.Stack?.TakeWrite(this, target, copy, waitedSeconds));
    }

    public void End(bool isAnnounced)
    {
        if (!_isEnded)
        {
            _isEnded = true;
            ended(isAnnounced);
        }
    }

    private void Carry(Action<double> arrive) => radio.Carry(waitedSeconds =>
    {
        if (!_isEnded && IsClear)
        {
            arrive(waitedSeconds);
        }
    });
}
