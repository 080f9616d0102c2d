namespace EdgeWave.Sim.Chip;

/// <summary>The conversions of a chain of chips, on their own clock. Each overwrites the last, read or not.</summary>
internal sealed class Converter
{
    private const double NominalClockHz = 2_048_000;
    private const int StatusBytes = 3;

    private readonly VirtualClock _clock;
    private readonly IElectrodes _electrodes;
    private readonly RegisterFile _registers;
    private readonly AnalogPath[] _chips;
    private readonly LooseLeads? _looseLeads;
    private readonly float[] _microvolts;
    private readonly byte[] _frames;
    private readonly double _nanosecondsPerClock;
    private long _nextClocks;
    private bool _isLastConversion;

    public Converter(VirtualClock clock, IElectrodes electrodes, RegisterFile registers, ChipOptions options)
    {
        _clock = clock;
        _electrodes = electrodes;
        _registers = registers;
        _chips = [.. Enumerable.Range(0, options.ChipCount).Select(chip => new AnalogPath(options.IsIdeal, (options.Seed * 4) + chip))];
        _looseLeads = electrodes is ILeads leads ? new LooseLeads(leads, registers, options.ChipCount) : null;
        _microvolts = new float[_chips.Length * AnalogPath.Channels];
        _frames = new byte[_chips.Length * AnalogPath.FrameBytes];
        _nanosecondsPerClock = VirtualClock.NanosecondsPerSecond / (NominalClockHz * (1 + options.ClockError));
    }

    public double FramesPerSecond => VirtualClock.NanosecondsPerSecond / (_nanosecondsPerClock * _registers.ClocksPerConversion);

    public long NextNanoseconds { get; private set; } = long.MaxValue;

    public bool IsRunning => NextNanoseconds != long.MaxValue;

    /// <summary>Falling edges of DRDY.</summary>
    public int Pulses { get; private set; }

    /// <summary>DRDY is low.</summary>
    public bool IsReady { get; set; }

    /// <summary>The newest frames, as the first chip shifts them out. In multiple readback mode it passes on no others.</summary>
    public ReadOnlySpan<byte> Frames => _frames.AsSpan(0, _registers.IsDaisyChained ? _frames.Length : AnalogPath.FrameBytes);

    public long NanosecondsOf(long clocks) => (long)Math.Ceiling(clocks * _nanosecondsPerClock);

    public void Reconfigure() => Array.ForEach(_chips, chip => chip.Configure(_registers));

    /// <summary>Restarts the filter. The first frame comes four periods later.</summary>
    public void Start()
    {
        IsReady = _isLastConversion = false;
        Array.ForEach(_chips, chip => chip.RestartFilter());
        Schedule((long)(_clock.Nanoseconds / _nanosecondsPerClock) + (4 * _registers.ClocksPerConversion) + 9);
    }

    public void StopAfterThisConversion() => _isLastConversion = true;

    public void Halt()
    {
        NextNanoseconds = long.MaxValue;
        IsReady = false;
    }

    /// <summary>Does the conversions that are due. Whatever observes the chip calls this first.</summary>
    public void CatchUp()
    {
        long now = _clock.Nanoseconds;
        while (NextNanoseconds <= now)
        {
            Convert();
            Schedule(_nextClocks + _registers.ClocksPerConversion);
            if (_isLastConversion || _registers.IsSingleShot)
            {
                Halt();
            }

            Pulses++;
            IsReady = true;
        }
    }

    private void Schedule(long clocks)
    {
        _nextClocks = clocks;
        NextNanoseconds = NanosecondsOf(clocks);
    }

    private void Convert()
    {
        int openChannels = _electrodes.Sample(_nextClocks / _registers.ClocksPerConversion, _microvolts);
        float testMicrovolts = _registers.TestMicrovolts(_nextClocks);
        _looseLeads?.Spoil(_nextClocks / NominalClockHz, _microvolts);
        (Lead tripped, Lead sensed) = (_looseLeads?.Tripped ?? default, _registers.SensedInputs);
        _registers.ReportLeadOff((openChannels | tripped.Positive) & sensed.Positive, tripped.Negative & sensed.Negative);
        for (int chip = 0; chip < _chips.Length; chip++)
        {
            int first = chip * AnalogPath.Channels, open = (openChannels >> first) & 0xFF;
            int positive = (open | (tripped.Positive >> first)) & sensed.Positive, negative = (tripped.Negative >> first) & sensed.Negative;
            Span<byte> frame = _frames.AsSpan(chip * AnalogPath.FrameBytes, AnalogPath.FrameBytes);
            frame[0] = (byte)(0xC0 | (positive >> 4));
            frame[1] = (byte)((positive << 4) | (negative >> 4));
            frame[2] = (byte)(negative << 4);
            _chips[chip].Convert(_microvolts.AsSpan(first, AnalogPath.Channels), open, testMicrovolts, frame[StatusBytes..]);
        }
    }
}
