namespace EdgeWave.Recordings.Rows;

/// <summary>Samples that are missing just before a row.</summary>
internal readonly record struct LostSamples(long Row, long Count);

/// <summary>Watches the rows go by, and then says at what rate they were sampled and where some are missing.</summary>
/// <remarks>The user's rate is believed first, then the file's own clock, then what the file states. A disagreement is reported.</remarks>
internal sealed class Timeline
{
    private readonly string _path;
    private readonly RowLayout _layout;
    private readonly double? _givenHz;
    private readonly List<LostSamples> _counted = [];
    private ClockReading? _clock;
    private string? _clockFault;
    private double _counter = double.NaN;
    private long _row;

    public Timeline(string path, RowLayout layout, double? givenHz)
    {
        (_path, _layout, _givenHz) = (path, layout, givenHz);
        _clock = layout.Clock is { } clock ? new ClockReading(clock, ExpectedHz) : null;
        if (_clock is null && ExpectedHz is null)
        {
            throw new BadInputException($"{path}: it has no column of times, and states no sample rate; give it with --rate");
        }
    }

    public double FirstTime { get; private set; }

    private double? ExpectedHz => _givenHz ?? _layout.RateHz;

    public void Add(StoredRow row)
    {
        FirstTime = _row == 0 ? row.Time : FirstTime;
        long samples = SamplesSinceLast(row.Counter);
        if (samples > 1)
        {
            _counted.Add(new LostSamples(_row, samples - 1));
        }

        _row++;
        _clock?.Add(row.Line, row.Time, samples);
        DropFaultyClock();
    }

    public (double RateHz, IReadOnlyList<LostSamples> Losses) Finish(Action<string> warn)
    {
        _clock?.Finish();
        DropFaultyClock();
        if (_clock is not { } clock)
        {
            if (_clockFault is not null)
            {
                warn($"its times are not used, so a pause would go unseen ({_clockFault}); it is read at {ExpectedHz} Hz");
            }

            return (ExpectedHz!.Value, _counted);
        }

        clock.Remarks.ToList().ForEach(warn);
        if (_givenHz is { } given && !clock.Allows(given))
        {
            warn($"--rate says {given} Hz, but its times give {clock.RateHz} Hz; they are not used, so a pause would go unseen");
            return (given, _counted);
        }

        double rateHz = _givenHz ?? ChooseRate(clock, warn);
        return (rateHz, Merge(clock, rateHz));
    }

    private double ChooseRate(ClockReading clock, Action<string> warn)
    {
        if (_layout.RateHz is not { } stated)
        {
            if (_layout.Clock!.UnitSeconds is null && clock.UnitSeconds != 1)
            {
                warn($"its times name no unit, and are read as {clock.UnitSeconds switch { 1e-3 => "milliseconds", 1e-6 => "microseconds", _ => "days" }}, which gives {clock.RateHz} Hz; --rate settles it");
            }

            return clock.RateHz;
        }

        if (clock.Allows(stated))
        {
            return stated;
        }

        // Arrival times that fit no board are those of a playback, a conversion or a lossy link. A guessed unit that fits none may be wrong.
        bool isExact = clock.IsRegular && clock.UnitSeconds == (_layout.Clock!.UnitSeconds ?? 1);
        double rateHz = isExact && !_layout.Clock!.IsArrival ? clock.RateHz : clock.UsualRateHz ?? (isExact ? clock.RateHz : stated);
        warn($"its header or layout says {stated} Hz, but its times give {clock.RateHz} Hz; it is read at {rateHz} Hz, and --rate settles it");
        return rateHz;
    }

    /// <summary>The counter gives a loss exactly, except for whole turns and restarts, which only the clock shows.</summary>
    private List<LostSamples> Merge(ClockReading clock, double rateHz)
    {
        Dictionary<long, long> lost = _counted.Where(_ => clock.UsesCounter).ToDictionary(loss => loss.Row, loss => loss.Count);
        foreach ((long row, double timed) in clock.Pauses(rateHz))
        {
            double counted = lost.GetValueOrDefault(row);
            double turn = _layout.Counter?.Period / _layout.Counter?.Step ?? 0;
            counted += turn > 0 ? turn * Math.Max(0, Math.Round((timed - counted) / turn)) : 0;
            bool isCounted = _layout.Counter is not null && clock.UsesCounter && Math.Abs(counted - timed) <= clock.JitterSeconds * rateHz;
            lost[row] = (long)Math.Clamp(Math.Round(isCounted ? counted : timed), 0, 1e12);
        }

        return [.. lost.Where(loss => loss.Value > 0).Select(loss => new LostSamples(loss.Key, loss.Value)).OrderBy(loss => loss.Row)];
    }

    private long SamplesSinceLast(double counter)
    {
        double rise = counter - _counter;
        _counter = counter;
        rise += rise < 0 ? _layout.Counter?.Period ?? 0 : 0;
        return _layout.Counter is { } packets && rise >= 2 * packets.Step && rise < (packets.Period ?? int.MaxValue) ? (long)(rise / packets.Step) : 1;
    }

    private void DropFaultyClock()
    {
        if (_clock?.Fault is not { } fault)
        {
            return;
        }

        // Times that the file itself took, and that are out of order, mean that the rows are.
        if (_givenHz is null && (_layout.RateHz is null || (fault.Line is not null && _layout.Clock is { IsArrival: false, UnitSeconds: not null })))
        {
            throw new BadInputException($"{_path}{(fault.Line is null ? ":" : ",")} {fault}; {(fault.Line is null ? "" : "mend it, or ")}give the sample rate with --rate");
        }

        (_clock, _clockFault) = (null, fault.ToString());
    }
}
