using EdgeWave.Device;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;
using EdgeWave.Tests.Device;

namespace EdgeWave.Tests.Caregiver;

/// <summary>One seeded run of the real device code with two caregivers: the page, whose user answers only an alarm that sounds, and the desktop's client.</summary>
internal sealed class RoughNight : IFrameListener
{
    /// <summary>Then the link and the power are left in peace until <see cref="Seconds"/>.</summary>
    public const int RoughSeconds = 100;
    public const int Seconds = 135;

    private const double MaxDelaySeconds = 5;
    private const double MaxTroubleSeconds = 30;

    private readonly Random _random;
    private readonly List<string> _inputs = [];
    private readonly PriorityQueue<Action, double> _plan = new();
    private double? _acknowledgeAt;

    public RoughNight(int seed)
    {
        _random = new Random(seed);
        Board = new ScriptedBoard(new BoardOptions { Seed = seed });
        Board.Radio.Impairment = seed % 2 == 0 ? null : new LinkImpairment(seed, Upto(0.4), Upto(0.3), Upto(MaxDelaySeconds));
        Board.PowerOn();
        PagePhone = NewPhone();
        Hub = new VirtualCaregiver(Board, NewPhone()) { AcknowledgeAfterSeconds = _random.Next(3) == 0 ? null : Upto(20) };
        _inputs.Add($"#key={Board.Radio.PrintedKey.ToCode()}");
        PlanSeizures();
        for (int troubles = _random.Next(2, 7); troubles > 0; troubles--)
        {
            PlanTrouble(Upto(RoughSeconds));
        }

        _plan.Enqueue(Calm, RoughSeconds + 1);
    }

    public ScriptedBoard Board { get; }

    public VirtualPhone PagePhone { get; }

    public VirtualCaregiver Hub { get; }

    /// <summary>When the page was last loaded.</summary>
    public double LoadedAt { get; private set; }

    public bool HasHung { get; private set; }

    /// <summary>How often the page took the way in that needs the passkey typed.</summary>
    public int Pairings { get; private set; }

    /// <summary>Runs the device, and gives what reached the page meanwhile.</summary>
    public string[] RunUntil(double seconds)
    {
        while (_plan.TryPeek(out Action next, out double at) && at <= seconds)
        {
            Board.RunUntil(at);
            _plan.Dequeue();
            next();
        }

        Board.RunUntil(seconds);
        string[] inputs = [.. _inputs];
        _inputs.Clear();
        return inputs;
    }

    public void Follow(PhoneAnswer page)
    {
        Array.ForEach(page.Outputs, Carry);
        _acknowledgeAt = page.Sound is "alarm" or "emergency" ? _acknowledgeAt ?? Board.Seconds + Upto(12) : null;
        if (Board.Seconds >= _acknowledgeAt)
        {
            _inputs.Add("acknowledge");
        }
    }

    void IFrameListener.Opened() => _inputs.Add("opened");

    void IFrameListener.Received(byte[] frame) => _inputs.Add(Convert.ToHexString(frame));

    void IFrameListener.Closed() => _inputs.Add("closed");

    private VirtualPhone NewPhone() =>
        new(Board.Radio) { PayloadBytes = _random.Next(4) == 0 ? VirtualStack.DefaultPayloadBytes : VirtualStack.LargestPayloadBytes };

    private void Carry(string output)
    {
        switch (output)
        {
            case "dial":
                PagePhone.Dial(this);
                break;
            case "dial-to-pair":
                Pairings++;
                break;
            case "hang-up":
                PagePhone.HangUp();
                break;
            default:
                PagePhone.Write(Convert.FromHexString(output));
                break;
        }
    }

    private void PlanSeizures()
    {
        for (double at = 3 + Upto(50); at < RoughSeconds; at += 1 + Upto(70))
        {
            _plan.Enqueue(Board.BeginSeizure, at);
            at = Math.Min(RoughSeconds, at + 1 + Upto(20));
            _plan.Enqueue(Board.EndSeizure, at);
        }
    }

    private void PlanTrouble(double at)
    {
        VirtualPhone phone = _random.Next(2) == 0 ? PagePhone : Hub.Phone;
        (Action Begin, Action End)[] troubles =
        [
            (() => phone.InRange = false, () => phone.InRange = true),
            (() => phone.InRange = false, () => (phone.InRange, phone.ConnectionsToFail) = (true, phone.IsConnected ? 0 : 1)),
            (() => PagePhone.InRange = Hub.Phone.InRange = false, () => PagePhone.InRange = Hub.Phone.InRange = true),
            (Board.PowerOff, Board.PowerOn),
            (() => Board.Flash.CutPowerAfterBytes(_random.Next(80)), Board.PowerOn),
            (() => Board.Fault = FaultCause.LeadOff, () => Board.Fault = FaultCause.None),
            (Hang, () => { }),
            (Reload, () => { }),
        ];
        (Action begin, Action end) = troubles[_random.Next(troubles.Length)];
        _plan.Enqueue(begin, at);
        _plan.Enqueue(end, Math.Min(RoughSeconds, at + Upto(MaxTroubleSeconds)));
    }

    private void Hang() => HasHung |= Board.IsHung = Board.IsPowered;

    private void Reload()
    {
        _inputs.Add("reload");
        LoadedAt = Board.Seconds;
    }

    private void Calm()
    {
        Board.Flash.CutPowerAfterBytes(long.MaxValue);
        Board.Radio.Impairment = null;
        Board.PowerOn();
    }

    private double Upto(double most) => _random.NextDouble() * most;
}
