using EdgeWave.Device;
using EdgeWave.Sim.Board;
using EdgeWave.Tests.Device;

namespace EdgeWave.Tests.Caregiver;

/// <summary>One seeded run: the real device code, a bad link, and a caregiver who answers only an alarm that sounds.</summary>
internal sealed class RoughNight
{
    /// <summary>Then the link and the power are left in peace until <see cref="Seconds"/>.</summary>
    public const int RoughSeconds = 100;
    public const int Seconds = 135;

    private const double MaxDelaySeconds = 5;
    private const double MaxTroubleSeconds = 30;

    private readonly Random _chance;
    private readonly LinkImpairment _badLink;
    private readonly List<string> _inputs = [];
    private readonly PriorityQueue<Action, double> _plan = new();
    private bool _isLinkOurs;
    private double? _acknowledgeAt;

    public RoughNight(int seed)
    {
        _chance = new Random(seed);
        Board = new ScriptedBoard(new BoardOptions { Seed = seed });
        Board.Radio.Impairment = _badLink = new LinkImpairment(seed, Upto(0.4), Upto(0.3), Upto(MaxDelaySeconds));
        Board.Radio.Notified += report => _inputs.Add(Convert.ToHexString(report));
        Board.Radio.Disconnected += NoticeDisconnection;
        PlanSeizures();
        for (int troubles = _chance.Next(2, 7); troubles > 0; troubles--)
        {
            PlanTrouble(Upto(RoughSeconds));
        }

        _plan.Enqueue(Calm, RoughSeconds + 1);
    }

    public ScriptedBoard Board { get; }

    /// <summary>Runs the device, and gives what reached the phone meanwhile.</summary>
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

    public void Follow(PhoneAnswer phone)
    {
        Array.ForEach(phone.Outputs, Carry);
        _acknowledgeAt = phone.Sound is "alarm" or "emergency" ? _acknowledgeAt ?? Board.Seconds + Upto(12) : null;
        if (Board.Seconds >= _acknowledgeAt)
        {
            _inputs.Add("acknowledge");
        }
    }

    private void Carry(string output)
    {
        switch (output)
        {
            case "dial":
                _isLinkOurs = Board.Radio.Connect();
                _inputs.Add(_isLinkOurs ? "opened" : "closed");
                break;
            case "hang-up":
                _isLinkOurs = false;
                Board.Radio.Disconnect();
                break;
            default:
                Board.Radio.Write(Convert.FromHexString(output));
                break;
        }
    }

    // Half the time the phone is not told, and only the missing heartbeat can give it away.
    private void NoticeDisconnection()
    {
        if (_isLinkOurs && _chance.Next(2) == 0)
        {
            _inputs.Add("closed");
        }

        _isLinkOurs = false;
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
        (Action Begin, Action End)[] troubles =
        [
            (() => Board.Radio.InRange = false, () => Board.Radio.InRange = true),
            (() => Board.Radio.Impairment = new LinkImpairment(0, lossRate: 1), () => Board.Radio.Impairment = _badLink),
            (Board.PowerOff, Board.PowerOn),
            (() => Board.Flash.CutPowerAfterBytes(_chance.Next(80)), Board.PowerOn),
            (() => Board.Fault = FaultCause.LeadOff, () => Board.Fault = FaultCause.None),
            (() => _inputs.Add("reload"), () => { }),
        ];
        (Action begin, Action end) = troubles[_chance.Next(troubles.Length)];
        _plan.Enqueue(begin, at);
        _plan.Enqueue(end, Math.Min(RoughSeconds, at + Upto(MaxTroubleSeconds)));
    }

    private void Calm()
    {
        Board.Flash.CutPowerAfterBytes(long.MaxValue);
        Board.Radio.Impairment = null;
        Board.PowerOn();
    }

    private double Upto(double most) => _chance.NextDouble() * most;
}
