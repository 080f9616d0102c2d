using EdgeWave.Device.Ports;

namespace EdgeWave.Sim.Board;

/// <summary>The air between the device and one client. The public members are the client's end.</summary>
/// <remarks>Messages and disconnections are delivered between passes of the device's loop, never inside one.</remarks>
public sealed class VirtualRadio : IRadio
{
    private readonly VirtualClock _clock;
    private readonly VirtualFlash _flash;
    private readonly PriorityQueue<(bool IsToDevice, byte[] Bytes), (long DueNanoseconds, long Order)> _inFlight = new();
    private RadioInbox? _inbox;
    private long _order;
    private bool _isDropping;

    internal VirtualRadio(VirtualClock clock, VirtualFlash flash) => (_clock, _flash) = (clock, flash);

    public event Action<byte[]>? Notified;

    public event Action? Disconnected;

    public bool IsConnected { get; private set; }

    /// <summary>Going out of range drops the connection, and refuses a new one.</summary>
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

    internal bool HasDeliveries => _inFlight.Count > 0 || _isDropping;

    /// <summary>False when the device is off, out of range or taken.</summary>
    /// <param name="authenticated">Whether the client knows the passkey.</param>
    public bool Connect(bool authenticated = true)
    {
        if (_inbox is null || !InRange || IsConnected)
        {
            return false;
        }

        IsConnected = true;
        _inbox.Connected();
        if (authenticated)
        {
            _inbox.Authenticated();
        }

        return true;
    }

    public void Disconnect()
    {
        _isDropping = false;
        if (IsConnected)
        {
            IsConnected = false;
            _inFlight.Clear();
            _inbox?.Disconnected();
            Disconnected?.Invoke();
        }
    }

    /// <summary>Writes a command. It is lost when there is no connection.</summary>
    public void Write(byte[] message) => Carry(isToDevice: true, [.. message]);

    void IRadio.Start(RadioInbox inbox) => _inbox = inbox;

    void IRadio.Notify(byte[] message, int length) => Carry(isToDevice: false, message[..length]);

    void IRadio.SetBatteryPercent(int percent) => BatteryPercent = percent;

    void IRadio.Disconnect() => _isDropping = true;

    internal void PowerOff()
    {
        _inbox = null;
        Disconnect();
    }

    internal void Deliver()
    {
        if (_isDropping)
        {
            Disconnect();
        }

        while (_inFlight.TryPeek(out var message, out var when) && when.DueNanoseconds <= _clock.Nanoseconds)
        {
            _inFlight.Dequeue();
            if (message.IsToDevice)
            {
                _inbox?.Post(message.Bytes);
            }
            else
            {
                Notified?.Invoke(message.Bytes);
            }
        }
    }

    private void Carry(bool isToDevice, byte[] bytes)
    {
        // After a cut in mid-write the device's code runs on to the end of its pass, but a real one would be silent.
        if (IsConnected && !_flash.HasLostPower)
        {
            foreach (double delaySeconds in Impairment?.NextDelaysSeconds() ?? [0])
            {
                long due = _clock.Nanoseconds + (long)(delaySeconds * VirtualClock.NanosecondsPerSecond);
                _inFlight.Enqueue((isToDevice, bytes), (due, _order++));
            }
        }
    }
}
