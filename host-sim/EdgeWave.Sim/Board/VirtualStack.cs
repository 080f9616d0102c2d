using EdgeWave.Device.Ports;
using EdgeWave.Sim.Metering;

namespace EdgeWave.Sim.Board;

/// <summary>nanoFramework's Bluetooth stack from one start to the next, with the faults that docs/protocol.md lists.</summary>
/// <remarks>It has a switchboard, or for a board without cryptography the inbox of its one client.</remarks>
internal sealed class VirtualStack(Switchboard? switchboard, RadioInbox? inbox)
{
    public const int DefaultPayloadBytes = 20;
    public const int LargestPayloadBytes = 253;
    public const int RestartMicroseconds = 500_000;

    private const double WriteExpirySeconds = 2;

    /// <summary>In the order of their arrival.</summary>
    public List<AirLink> Links { get; } = [];

    /// <summary>Ends with each connection, also one that fails, of which the firmware is not told.</summary>
    public bool IsAdvertising { get; set; } = true;

    /// <summary>Each leaks about 40 bytes.</summary>
    public int AdvertisingStarts { get; private set; }

    /// <summary>The addresses that have paired. They are held in RAM, and a phone's next address is a stranger's.</summary>
    public HashSet<long> Bonds { get; } = [];

    /// <summary>An expired write was answered, which keeps a mutex: every later write fails.</summary>
    public bool IsJammed { get; private set; }

    public int ExpiredWrites { get; private set; }

    public AirLink? PasskeyLink => switchboard is null ? Links.FirstOrDefault() : Subscriber(switchboard.PasskeyConnection, Characteristics.Passkey);

    public AirLink? Subscriber(int handle, Characteristics pair) => Links.Find(link => link.Handle == handle && link.Subscribed == pair);

    public void Advertise() => (IsAdvertising, AdvertisingStarts) = (Links.Count < Switchboard.MaxConnections, AdvertisingStarts + 1);

    public void Accept(AirLink link)
    {
        link.Handle = Enumerable.Range(0, Switchboard.MaxConnections).First(handle => !Links.Exists(other => other.Handle == handle));
        Links.Add(link);
        IsAdvertising = false;
        switchboard?.Connected();
        inbox?.Connected();
    }

    public void Subscribe(AirLink link, Characteristics pair)
    {
        link.Subscribed = pair;
        TellSubscribers();
    }

    public void Encrypt(AirLink link)
    {
        link.IsEncrypted = true;
        switchboard?.Paired();
        inbox?.Authenticated();
    }

    public void TakeWrite(AirLink link, Characteristics target, byte[] value, double waitedSeconds)
    {
        if (IsJammed || !Links.Contains(link) || (target == Characteristics.Passkey && !link.IsEncrypted))
        {
            return;
        }

        Tally.Interrupt(PlatformCall.ClientWrite);
        bool isExpired = waitedSeconds > WriteExpirySeconds;
        value = isExpired ? [] : value;
        ExpiredWrites += isExpired ? 1 : 0;
        WriteAnswer? answer = target == Characteristics.Frames ? switchboard?.PostFrame(value) : switchboard?.PostCommand(value);
        IsJammed = isExpired && answer is WriteAnswer.Accept or WriteAnswer.Refuse;
        if (target == Characteristics.Passkey)
        {
            inbox?.Post(value);
        }
    }

    public void Drop(AirLink link)
    {
        if (Links.Remove(link))
        {
            TellSubscribers();
            switchboard?.Disconnected();
            inbox?.Disconnected();
            IsAdvertising = true;
            link.End(isAnnounced: true);
        }
    }

    /// <summary>The only way in which the firmware can end a connection. Gives those that it ended.</summary>
    public List<AirLink> Restart()
    {
        List<AirLink> ended = [.. Links];
        Links.Clear();
        Bonds.Clear();
        inbox?.Disconnected();
        (IsAdvertising, IsJammed) = (true, false);
        return ended;
    }

    private void TellSubscribers()
    {
        switchboard?.SetFrameSubscribers(HandlesOf(Characteristics.Frames));
        switchboard?.SetReportSubscribers(HandlesOf(Characteristics.Passkey));
    }

    private int[] HandlesOf(Characteristics pair) => [.. Links.Where(link => link.Subscribed == pair).Select(link => link.Handle)];
}
