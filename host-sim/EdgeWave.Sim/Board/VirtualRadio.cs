using EdgeWave.Device.Ports;
using EdgeWave.Sim.Client;

namespace EdgeWave.Sim.Board;

/// <summary>The air around the device. The public members are the end of a version 1 client whose user types the passkey at once.</summary>
/// <remarks>Messages and disconnections are delivered between passes of the device's loop, never inside one.</remarks>
public sealed class VirtualRadio : IKeyedRadio
{
    private readonly VirtualClock _clock;
    private readonly VirtualFlash _flash;
    private readonly PriorityQueue<Action, (long DueNanoseconds, long Order)> _agenda = new();
    private long _order;
    private AirLink? _ownLink;

    internal VirtualRadio(VirtualClock clock, VirtualFlash flash) => (_clock, _flash) = (clock, flash);

    public event Action<byte[]>? Notified;

    public event Action? Disconnected;

    /// <summary>Whether the device has any connection.</summary>
    public bool IsConnected => Stack is { Links.Count: > 0 };

    /// <summary>Going out of range drops every connection, and refuses a new one.</summary>
    public bool InRange
    {
        get;
        set
        {
            field = value;
            if (!value)
            {
                Disconnect();
            }
        }
    } = true;

    /// <summary>Applies in both directions; null for a perfect link.</summary>
    public LinkImpairment? Impairment { get; set; }

    /// <summary>What the Battery service holds.</summary>
    public int BatteryPercent { get; private set; }

    /// <summary>The key as the device printed it at its last start, which is what its label holds.</summary>
    internal AccessKey? PrintedKey { get; private set; }

    /// <summary>Null while the device is off.</summary>
    internal VirtualStack? Stack { get; private set; }

    internal double Seconds => _clock.Seconds;

    internal bool HasDeliveries => _agenda.Count > 0;

    /// <summary>False when the device is off, out of range or not advertising, or this client is connected already.</summary>
    /// <param name="authenticated">Whether the client knows the passkey.</param>
    public bool Connect(bool authenticated = true)
    {
        if (_ownLink is not null)
        {
            return false;
        }

        _ownLink = Connect(Characteristics.Passkey, VirtualStack.DefaultPayloadBytes, message => Notified?.Invoke(message), () =>
        {
            _ownLink = null;
            Disconnected?.Invoke();
        });
        if (authenticated && _ownLink is not null)
        {
            Stack!.Encrypt(_ownLink);
        }

        return _ownLink is not null;
    }

    /// <summary>Drops every connection.</summary>
    public void Disconnect() => Stack?.Links.ToList().ForEach(Stack.Drop);

    /// <summary>Writes a command. It is lost when there is no connection.</summary>
    public void Write(byte[] message) => _ownLink?.Write(Characteristics.Passkey, message);

    void IRadio.Start(RadioInbox inbox) => Stack = new VirtualStack(null, inbox);

    void IKeyedRadio.Start(Switchboard switchboard) => Stack = new VirtualStack(switchboard, null);

    void IRadio.Notify(byte[] message, int length) => Stack?.PasskeyLink?.Notify(message.AsSpan(0, length));

    void IKeyedRadio.NotifyFrame(int connection, byte[] frame, int length) => Stack?.Subscriber(connection, Characteristics.Frames)?.Notify(frame.AsSpan(0, length));

    void IKeyedRadio.Advertise() => Stack?.Advertise();

    void IKeyedRadio.ShowCode(string code) => PrintedKey = AccessKey.Parse(code);

    void IRadio.SetBatteryPercent(int percent) => BatteryPercent = percent;

    void IRadio.Disconnect()
    {
        _clock.WaitMicroseconds(VirtualStack.RestartMicroseconds);
        foreach (AirLink link in Stack?.Restart() ?? [])
        {
            After(0, () => link.End(isAnnounced: true));
        }
    }

    /// <summary>Connects and subscribes in no time, or gives null. <see cref="VirtualPhone"/> takes a real one's time.</summary>
    internal AirLink? Connect(Characteristics pair, int payloadBytes, Action<byte[]> notified, Action ended)
    {
        if (!InRange || Stack is not { IsAdvertising: true } stack)
        {
            return null;
        }

        var link = new AirLink(this, payloadBytes, notified, _ => ended());
        stack.Accept(link);
        stack.Subscribe(link, pair);
        return link;
    }

    internal void PowerOff()
    {
        VirtualStack? dead = Stack;
        Stack = null;
        dead?.Links.ForEach(link => link.End(isAnnounced: false));
    }

    internal void After(double seconds, Action action) =>
        _agenda.Enqueue(action, (_clock.Nanoseconds + (long)(seconds * VirtualClock.NanosecondsPerSecond), _order++));

    /// <summary>Calls back for each copy of a message that arrives, with how long it has waited for the device since.</summary>
    internal void Carry(Action<double> arrive)
    {
        // After a cut in mid-write the device's code runs on to the end of its pass, but a real one would be silent.
        foreach (double delaySeconds in _flash.HasLostPower ? [] : Impairment?.NextDelaysSeconds() ?? [0])
        {
            double due = Seconds + delaySeconds;
            After(delaySeconds, () => arrive(Seconds - due));
        }
    }

    internal void Deliver()
    {
        while (_agenda.TryPeek(out Action? action, out var when) && when.DueNanoseconds <= _clock.Nanoseconds)
        {
            _agenda.Dequeue();
            action();
        }
    }
}
