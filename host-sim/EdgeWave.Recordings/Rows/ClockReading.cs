using MathNet.Numerics.Statistics;

namespace EdgeWave.Recordings.Rows;

/// <summary>Why a column of times cannot be used.</summary>
internal sealed record ClockFault(long? Line, string Cause)
{
    public override string ToString() => Line is null ? Cause : $"line {Line}: {Cause}";
}

/// <summary>Measures the rate and finds the pauses in a column of times, which may be rounded, or be arrival times that come in bursts.</summary>
internal sealed class ClockReading(Clock clock, double? expectedHz)
{
    private const int StepsSurveyed = 4096;

    // A link holds packets back for this long in its ordinary work.
    private const double LongestBurstSeconds = 0.5;

    // After a longer stall the packets that waited come at once, and the clock is true again within this time.
    private const double CatchUpSeconds = 2;

    // A board's crystal and a computer's clock differ by less.
    private const double ClockTolerance = 0.005;
    private const double UsualRateTolerance = 0.03;

    private static readonly double[] UsualRates = [100, 125, 128, 160, 200, 220, 250, 256, 300, 500, 512, 600, 1000, 1024, 1600, 2000, 2048, 4000, 8000, 16_000];

    // A clock without its hours or its AM and PM starts again, as does a sketch's count of 16 or 32 bits.
    private static readonly double[] Periods = [TimeSpan.SecondsPerHour, TimeSpan.SecondsPerDay / 2, 1L << 16, 1L << 32];

    private readonly List<Step> _firstSteps = [];
    private readonly List<Jump> _jumps = [];
    private readonly Stretch _steady = new();
    private double _previous = double.NaN;
    private double _usualSeconds;
    private double? _longestSeconds;
    private long _row = -1;
    private long _samplesInTick;
    private bool _hasTicked;
    private (long Count, long FirstLine) _setBack;

    public ClockFault? Fault { get; private set; }

    public double UnitSeconds { get; private set; }

    /// <summary>Each row has its own time, so the clock shows even one lost sample.</summary>
    public bool IsRegular { get; private set; }

    public bool UsesCounter => !IsRegular || clock.IsArrival;

    /// <summary>How far off a pause's length may be.</summary>
    public double JitterSeconds => 2 * _usualSeconds;

    /// <summary>The measured rate, or a usual or whole one if it is within the measurement's doubt.</summary>
    public double RateHz => new[] { NearestUsualHz, Math.Round(MeasuredHz) }.FirstOrDefault(tidy => IsWithin(tidy, Math.Clamp(Doubt, 1e-4, 0.02)), Math.Round(MeasuredHz, 4));

    public double? UsualRateHz => IsWithin(NearestUsualHz, Math.Max(UsualRateTolerance, Doubt)) ? NearestUsualHz : null;

    public IEnumerable<string> Remarks => _setBack.Count == 0 ? [] : [$"its clock was set back or is missing {_setBack.Count} times, first on line {_setBack.FirstLine}; the rows are taken to run on"];

    private double MeasuredHz => _steady.Samples / _steady.Seconds;

    private double NearestUsualHz => UsualRates.MinBy(usual => Math.Abs(usual - MeasuredHz));

    // The ends of each stretch are uncertain by a step.
    private double Doubt => _usualSeconds * (1 + _jumps.Count) / _steady.Seconds;

    public bool Allows(double rateHz) => IsWithin(rateHz, Math.Max(ClockTolerance, IsRegular ? Math.Min(Doubt, 0.02) : 2 * Doubt));

    /// <summary>Takes a row's time, and how many samples its counter says that it comes after the row before.</summary>
    public void Add(long line, double time, long samples)
    {
        _row++;
        if (!double.IsFinite(time) && !clock.IsArrival)
        {
            Fault ??= new ClockFault(line, $"column {clock.Column + 1} holds no time");
        }

        var step = new Step(_row, line, Unwrapped(time - _previous), samples);
        _previous = time;
        if (_longestSeconds is not null)
        {
            Judge(step);
        }
        else if (_row > 0)
        {
            _firstSteps.Add(step);
            if (_firstSteps.Count == StepsSurveyed)
            {
                Survey();
            }
        }
    }

    public void Finish()
    {
        if (_longestSeconds is null)
        {
            Survey();
        }

        // What follows a jump may be catching up, so it counts towards the rate only if there is little else.
        bool isLittle = _steady.Seconds < CatchUpSeconds;
        foreach (Jump jump in _jumps.Where(_ => isLittle || (IsRegular && !clock.IsArrival)))
        {
            _steady.Add(jump.After.Seconds, jump.After.Samples);
        }

        Fault ??= _steady.Seconds > 0 ? null : new ClockFault(null, "its times do not advance");
    }

    /// <summary>How many samples the clock says are missing before each row at which it jumps.</summary>
    public IEnumerable<(long Row, double Samples)> Pauses(double rateHz)
    {
        foreach (Jump jump in _jumps)
        {
            bool isStall = _usualSeconds < LongestBurstSeconds && jump.IsStall(rateHz);
            double seconds = isStall ? jump.Behind(rateHz) : jump.Seconds - (jump.SamplesInTick / rateHz);
            if (!isStall || seconds > LongestBurstSeconds / 2)
            {
                yield return (jump.Row, seconds * rateHz);
            }
        }
    }

    private bool IsWithin(double rateHz, double share) => Math.Abs((rateHz / MeasuredHz) - 1) <= share;

    private double Unwrapped(double rise) => rise >= 0 ? rise
        : Periods.Select(period => (double?)(rise + period)).Where((wrapped, i) => wrapped >= 0 && wrapped < Periods[i] / 1000).FirstOrDefault()
            ?? rise + (clock.IsTimeOfDay && rise < -TimeSpan.SecondsPerDay / 2 ? TimeSpan.SecondsPerDay : 0);

    private void Survey()
    {
        double[] forwards = [.. _firstSteps.Select(first => first.Rise).Where(rise => rise > 0)];
        if (forwards.Length == 0)
        {
            Fault ??= new ClockFault(null, "its times do not advance");
            return;
        }

        double usual = forwards.Quantile(0.9);
        UnitSeconds = clock.UnitSeconds ?? GuessUnit(_firstSteps.Average(first => first.Rise > 0 ? Math.Min(first.Rise, usual) : 0));
        _usualSeconds = usual * UnitSeconds;
        IsRegular = _firstSteps.TrueForAll(first => first.Rise > 0.6 * usual);
        _longestSeconds = IsRegular && !clock.IsArrival ? 1.5 * _usualSeconds : Math.Max(2.5 * _usualSeconds, IsRegular ? LongestBurstSeconds / 5 : LongestBurstSeconds);
        _firstSteps.ForEach(Judge);
    }

    // EEG is sampled at 32 Hz to 10 kHz, which leaves one unit for each size of step. Steps of 1 may just count rows.
    private double GuessUnit(double meanRise)
    {
        double? unit = meanRise switch
        {
            < 1e-6 => TimeSpan.SecondsPerDay,
            < 0.1 => 1,
            1 when _previous < 1e11 => 1 / expectedHz,
            < 32 => 1e-3,
            >= 100 and < 32_000 => 1e-6,
            _ => null,
        };
        Fault ??= unit is null ? new ClockFault(null, $"its times rise by {meanRise:G4}, which {(meanRise == 1 ? "may be seconds, milliseconds or rows" : "fits no unit")}") : null;
        return unit ?? 1;
    }

    // The rows that share a time are a tick: a burst of packets, or a second of a clock that has no fractions.
    private void Judge(Step step)
    {
        double seconds = step.Rise * UnitSeconds;
        long samples = UsesCounter ? step.Samples : 1;
        if (!(seconds >= -_longestSeconds))
        {
            _setBack = (_setBack.Count + 1, _setBack.Count == 0 ? step.Line : _setBack.FirstLine);
            Fault ??= clock.IsArrival ? null : new ClockFault(step.Line, "the time runs backwards");
        }
        else if (seconds > _longestSeconds || (samples > 1 && seconds > Math.Max(1.5 * _usualSeconds, LongestBurstSeconds)))
        {
            _jumps.Add(new Jump(step.Row, seconds, _samplesInTick + 1, new Stretch()));
        }
        else if (_jumps is [.., { Seconds: > LongestBurstSeconds, After: { Seconds: < CatchUpSeconds } after }])
        {
            after.Add(seconds, samples);
        }
        else if (seconds != 0 && (_hasTicked || _samplesInTick == 0))
        {
            // The first tick and the last may be partial, and are not counted.
            _steady.Add(seconds, _samplesInTick + samples);
        }

        (_samplesInTick, _hasTicked) = seconds == 0 ? (_samplesInTick + samples, _hasTicked) : (0, true);
    }

    private readonly record struct Step(long Row, long Line, double Rise, long Samples);

    private sealed record Jump(long Row, double Seconds, long SamplesInTick, Stretch After)
    {
        /// <summary>The time that is still without samples once the link has had its chance to catch up.</summary>
        public double Behind(double rateHz) => Seconds + After.Seconds - ((After.Samples + 1) / rateHz);

        public bool IsStall(double rateHz) => Behind(rateHz) < Seconds - (0.8 * LongestBurstSeconds);
    }

    private sealed class Stretch
    {
        public double Seconds { get; private set; }

        public long Samples { get; private set; }

        public void Add(double seconds, long samples) => (Seconds, Samples) = (Seconds + seconds, Samples + samples);
    }
}
