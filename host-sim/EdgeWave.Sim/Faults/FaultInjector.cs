using EdgeWave.Sim.Board;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Sim.Faults;

/// <summary>Turns each fault on and off at its time. Faults may overlap.</summary>
internal sealed class FaultInjector(Harness harness, FaultyElectrodes electrodes, Ads1299Emulator chip, VirtualBoard board)
{
    private readonly List<(Fault Fault, FaultTarget Target)> _waiting = [];
    private readonly List<(Fault Fault, FaultTarget Target)> _active = [];
    private readonly int _healthyMillivolts = board.BatteryMillivolts;

    /// <summary>When a fault next begins or ends.</summary>
    public double NextChangeSeconds { get; private set; } = double.PositiveInfinity;

    public bool DropsFrames { get; private set; }

    public void Add(Fault fault)
    {
        _waiting.Add((fault, fault.TargetIn(harness)));
        NextChangeSeconds = Math.Min(NextChangeSeconds, fault.StartSeconds);
    }

    public void MoveTo(double seconds)
    {
        if (seconds < NextChangeSeconds)
        {
            return;
        }

        // A restart ends a hang, so it is set going only once.
        board.IsHung |= _waiting.Any(next => next.Fault.Kind == FaultKind.Hang && next.Fault.StartSeconds <= seconds);
        _active.AddRange(_waiting.Where(next => next.Fault.StartSeconds <= seconds));
        bool hadHang = Has(FaultKind.Hang);
        _waiting.RemoveAll(next => next.Fault.StartSeconds <= seconds);

        // Applied twice, so that a fault which is already over still leaves its mark.
        Apply();
        _active.RemoveAll(next => next.Fault.EndSeconds <= seconds);
        Apply();
        board.IsHung &= !hadHang || Has(FaultKind.Hang);
        NextChangeSeconds = _waiting.Select(next => next.Fault.StartSeconds).Concat(_active.Select(next => next.Fault.EndSeconds))
            .Append(double.PositiveInfinity).Min();
    }

    private void Apply()
    {
        electrodes.LeadOff = ChannelsWith(FaultKind.LeadOff);
        electrodes.Loose = [.. _active.SelectMany(next => next.Target.Leads)];
        electrodes.IsBiasLoose = _active.Exists(next => next.Target.HasBias);
        electrodes.Flat = ChannelsWith(FaultKind.Flat);
        electrodes.Saturated = ChannelsWith(FaultKind.Saturation);
        electrodes.HeavyMains = ChannelsWith(FaultKind.Mains);
        DropsFrames = Has(FaultKind.DroppedFrames);
        chip.IsSpiFailing = Has(FaultKind.SpiFailure);
        board.Radio.InRange = !Has(FaultKind.LinkLoss);
        board.BatteryMillivolts = Has(FaultKind.LowBattery) ? VirtualBoard.LowBatteryMillivolts : _healthyMillivolts;

        bool isChipDead = Has(FaultKind.ChipReset);
        if (isChipDead != chip.IsStalled)
        {
            chip.Reset();
            chip.IsStalled = isChipDead;
        }

        if (Has(FaultKind.PowerLoss) && board.IsPowered)
        {
            board.PowerOff();
        }
        else if (!Has(FaultKind.PowerLoss) && !board.IsPowered)
        {
            board.PowerOn();
        }
    }

    private bool Has(FaultKind kind) => ChannelsWith(kind) != 0;

    private int ChannelsWith(FaultKind kind) => _active.Where(next => next.Fault.Kind == kind).Aggregate(0, (bits, next) => bits | next.Target.Channels);
}
