namespace EdgeWave.Sim.Chip;

/// <summary>The chip's modes, and the commands and register writes that change them.</summary>
internal sealed class ControlLogic
{
    private const int PowerOnClocks = 1 << 18;
    private const int ResetClocks = 18;
    private const int CommandClocks = 4;
    private const long ReferenceStartNanoseconds = 150_000_000;

    // The datasheet gives no time for VCAP1's 100 µF to reach 1.1 V. This one is an estimate.
    private const long Vcap1ChargeNanoseconds = 400_000_000;

    private readonly VirtualClock _clock;
    private readonly RegisterFile _registers;
    private readonly Converter _converter;
    private readonly Action<string> _violate;
    private readonly long _chargedAt;
    private long _resetAt;
    private long _referenceReadyAt;
    private bool _resumesOnWakeUp;

    public ControlLogic(VirtualClock clock, RegisterFile registers, Converter converter, Action<string> violate)
    {
        _clock = clock;
        _registers = registers;
        _converter = converter;
        _violate = violate;
        _chargedAt = clock.Nanoseconds + Vcap1ChargeNanoseconds;
        Reset();
        StayBusy(PowerOnClocks);
    }

    /// <summary>A byte that begins before this time is lost.</summary>
    public long BusyUntil { get; private set; }

    public bool IsReadingContinuously { get; private set; }

    public bool IsInStandby { get; private set; }

    public void Reset()
    {
        _converter.Halt();
        _registers.Reset();
        _converter.Reconfigure();
        _resetAt = _clock.Nanoseconds;
        IsReadingContinuously = true;
        IsInStandby = false;
        StayBusy(ResetClocks);
    }

    /// <summary>Whether the chip heeds the opcode in its present mode.</summary>
    public bool Accepts(Opcode opcode)
    {
        if (IsInStandby && opcode != Opcode.WakeUp)
        {
            _violate("a command other than WAKEUP was sent in standby");
            return false;
        }

        if (IsReadingContinuously && opcode >= Opcode.ReadData)
        {
            _violate("RDATA, RREG or WREG was sent without SDATAC first");
            return false;
        }

        return true;
    }

    /// <summary>Carries out a one-byte command.</summary>
    public void Execute(Opcode opcode)
    {
        switch (opcode)
        {
            case Opcode.WakeUp:
                WakeUp();
                break;
            case Opcode.Standby:
                (IsInStandby, _resumesOnWakeUp) = (true, _converter.IsRunning);
                _converter.Halt();
                break;
            case Opcode.Reset:
                Reset();
                break;
            case Opcode.Start:
                Start();
                break;
            case Opcode.Stop:
                _converter.StopAfterThisConversion();
                break;
            case Opcode.ReadContinuously or Opcode.StopReadingContinuously:
                IsReadingContinuously = opcode == Opcode.ReadContinuously;
                StayBusy(CommandClocks);
                break;
            default:
                _violate($"0x{(int)opcode:X2} is no command");
                break;
        }
    }

    public void Write(int address, byte value)
    {
        bool hadReference = _registers.IsReferenceOn;
        bool restartsFilter = address == RegisterFile.Config1 && value != _registers[address] && _converter.IsRunning;
        _registers.Write(address, value);
        _converter.Reconfigure();
        if (!hadReference)
        {
            _referenceReadyAt = _clock.Nanoseconds + ReferenceStartNanoseconds;
        }

        if (restartsFilter)
        {
            _converter.Start();
        }
    }

    private void Start()
    {
        if (_converter.IsRunning)
        {
            return;
        }

        _converter.Start();
        if (_resetAt < _chargedAt)
        {
            _violate("conversions began with no reset since VCAP1 was charged");
        }

        if (!_registers.IsReferenceOn || _converter.NextNanoseconds < _referenceReadyAt)
        {
            _violate("conversions began before the internal reference had run for 150 ms");
        }
    }

    private void WakeUp()
    {
        if (IsInStandby && _resumesOnWakeUp)
        {
            _converter.Start();
        }

        IsInStandby = false;
        StayBusy(CommandClocks);
    }

    private void StayBusy(int clocks) => BusyUntil = Math.Max(BusyUntil, _clock.Nanoseconds + _converter.NanosecondsOf(clocks));
}
