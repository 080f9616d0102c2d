using EdgeWave.Sim.Client;

namespace EdgeWave.Sim.Board;

/// <summary>A phone's or a hub's Bluetooth, on the simulated air. It takes time to connect, and time to notice a loss.</summary>
internal sealed class VirtualPhone(VirtualRadio radio) : IFrameTransport
{
    /// <summary>How long both ends keep a connection over which nothing comes; Android's choice.</summary>
    public const double SupervisionSeconds = 5;

    private const double ScanSeconds = 0.1;
    private const double DialSeconds = 30;

    private IFrameListener? _listener;
    private AirLink? _link;

    // Whatever was planned for an earlier attempt, or an earlier absence, is void.
    private int _attempt;
    private int _absence;

    /// <summary>The MTU less three. Android and BlueZ get the most, and other clients 20.</summary>
    public int PayloadBytes { get; init; } = VirtualStack.LargestPayloadBytes;

    /// <summary>From the connection until the services are found and notifications are on.</summary>
    public double SetupSeconds { get; init; } = 1;

    /// <summary>Makes it a client of version 1, which pairs.</summary>
    public VirtualPairing? Pairing { get; init; }

    /// <summary>So many of the next connections fail as they are made, as they do at the edge of the range.</summary>
    public int ConnectionsToFail { get; set; }

    public bool IsConnected => _link is not null;

    public bool InRange
    {
        get;
        set
        {
            if (field == value)
            {
                return;
            }

            field = value;
            int absence = ++_absence;
            if (_link is { } link)
            {
                link.IsClear = value;
                radio.After(SupervisionSeconds, () => DropIf(!value && absence == _absence, link));
            }
        }
    } = true;

    private Characteristics Pair => Pairing is null ? Characteristics.Frames : Characteristics.Passkey;

    public void Dial(IFrameListener listener)
    {
        HangUp();
        _listener = listener;
        double until = radio.Seconds + DialSeconds;
        Later(0, () => Scan(until));
    }

    public void Write(byte[] frame)
    {
        if (_link is { Subscribed: not null } link && frame.Length <= PayloadBytes)
        {
            Pairing?.Secure(link);
            link.Write(Pair, frame);
        }
    }

    public void HangUp()
    {
        AirLink? link = _link;
        (_link, _listener) = (null, null);
        _attempt++;
        if (link is not null)
        {
            // Out of range, the device hears no goodbye.
            radio.After(link.IsClear ? 0 : SupervisionSeconds, () => DropIf(true, link));
        }
    }

    private void Scan(double until)
    {
        if (!InRange || !radio.InRange || radio.Stack is not { IsAdvertising: true } stack)
        {
            Later(ScanSeconds, radio.Seconds < until ? () => Scan(until) : Close);
        }
        else if (ConnectionsToFail > 0)
        {
            ConnectionsToFail--;
            stack.IsAdvertising = false;
            Later(SetupSeconds, Close);
        }
        else
        {
            Connect(stack);
        }
    }

    private void Connect(VirtualStack stack)
    {
        int attempt = _attempt;
        var link = _link = new AirLink(radio, PayloadBytes, frame => Hear(attempt, frame), isAnnounced => Lose(attempt, isAnnounced));
        stack.Accept(link);
        Pairing?.Resume(link);
        Later(SetupSeconds, () => Subscribe(link));
    }

    private void Subscribe(AirLink link)
    {
        if (!link.IsClear)
        {
            Later(ScanSeconds, () => Subscribe(link));
        }
        else if (radio.Stack is { } stack && stack.Links.Contains(link))
        {
            stack.Subscribe(link, Pair);
            _listener?.Opened();
        }
    }

    private void Hear(int attempt, byte[] frame)
    {
        if (attempt == _attempt)
        {
            _listener?.Received(frame);
        }
    }

    private void Lose(int attempt, bool isAnnounced)
    {
        if (attempt == _attempt)
        {
            Later(isAnnounced ? 0 : SupervisionSeconds, Close);
        }
    }

    private void DropIf(bool isDue, AirLink link)
    {
        if (isDue)
        {
            radio.Stack?.Drop(link);
        }
    }

    private void Close()
    {
        IFrameListener? listener = _listener;
        HangUp();
        listener?.Closed();
    }

    private void Later(double seconds, Action action)
    {
        int attempt = _attempt;
        radio.After(seconds, () =>
        {
            if (attempt == _attempt)
            {
                action();
            }
        });
    }
}
