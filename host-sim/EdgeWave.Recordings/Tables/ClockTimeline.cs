using MathNet.Numerics.Statistics;

namespace EdgeWave.Recordings.Tables;

/// <summary>Takes the rate and the gaps from a column of times, which may be rounded, or be arrival times that come in bursts.</summary>
internal sealed class ClockTimeline(string path, int column, double? unitSeconds) : ITimeline
{
    private const int StepsSurveyed = 4096;
    private const string Advice = "give the sample rate with --rate";

    private static readonly double[] UsualRates = [100, 125, 128, 160, 200, 250, 256, 500, 512, 1000, 1024, 2000, 2048];

    private readonly List<(long Line, double Step)> _firstSteps = [];
    private readonly List<(long Row, double Step)> _jumps = [];
    private double _previous = double.NaN;
    private double _unit;
    private double _usualStep;
    private double? _longestStep;
    private long _steps;
    private double _steadySpan;

    public void Add(TableRows row)
    {
        double time = row.Stamp(column);
        if (!double.IsFinite(time))
        {
            throw new BadInputException($"{path}, line {row.Line}: column {column + 1} holds no time; mend it, or {Advice}");
        }

        // A clock with no date starts again at midnight.
        double step = time - _previous;
        step += unitSeconds == 1 && _previous is > TimeSpan.SecondsPerDay - 60 and < TimeSpan.SecondsPerDay && time < 60 ? TimeSpan.SecondsPerDay : 0;
        if (_longestStep is not null)
        {
            Judge(row.Line, step);
        }
        else if (!double.IsNaN(_previous))
        {
            _firstSteps.Add((row.Line, step));
            if (_firstSteps.Count == StepsSurveyed)
            {
                Survey(time);
            }
        }

        _previous = time;
    }

    public (double RateHz, IReadOnlyList<LostSamples> Losses) Finish(Action<string> warn)
    {
        if (_longestStep is null)
        {
            Survey(_previous);
        }

        // The ends of each stretch are uncertain by a step, and a rate within that of a usual or whole one is that one.
        double measuredHz = (_steps - _jumps.Count) / (_steadySpan * _unit);
        double doubt = Math.Clamp(_usualStep * (1 + _jumps.Count) / _steadySpan, 1e-4, 0.02);
        double rateHz = new[] { UsualRates.MinBy(usual => Math.Abs(usual - measuredHz)), Math.Round(measuredHz) }
            .FirstOrDefault(tidy => Math.Abs((tidy / measuredHz) - 1) <= doubt, Math.Round(measuredHz, 4));
        if (unitSeconds is null && _unit != 1)
        {
            warn($"its times name no unit, and are read as {(_unit == 1e-3 ? "milli" : "micro")}seconds, which gives {rateHz} Hz; --rate settles it");
        }

        return (rateHz, _jumps.ConvertAll(jump => new LostSamples(jump.Row, (long)Math.Clamp(Math.Round(jump.Step * _unit * rateHz) - 1, 0, 1e12))));
    }

    private void Survey(double time)
    {
        double[] forwards = [.. _firstSteps.Select(first => first.Step).Where(step => step > 0)];
        if (forwards.Length == 0)
        {
            throw new BadInputException($"{path}: its times do not advance; {Advice}");
        }

        _usualStep = forwards.Quantile(0.9);
        _unit = unitSeconds ?? GuessUnit(_firstSteps.Select(first => Math.Min(first.Step, _usualStep)).Average(), time);
        bool isRegular = _firstSteps.TrueForAll(first => first.Step > 0.6 * _usualStep);
        _longestStep = isRegular ? 1.5 * _usualStep : Math.Max(2.5 * _usualStep, 0.5 / _unit);
        _firstSteps.ForEach(first => Judge(first.Line, first.Step));
    }

    // EEG is sampled at 32 Hz to 10 kHz, which leaves one unit for each size of step. Steps of 1 may just count rows.
    private double GuessUnit(double meanStep, double time) => meanStep switch
    {
        < 0.1 => 1,
        1 when time < 1e11 => throw new BadInputException($"{path}: its times rise by 1, which may be seconds, milliseconds or rows; {Advice}"),
        < 32 => 1e-3,
        >= 100 and < 32_000 => 1e-6,
        _ => throw new BadInputException($"{path}: its times rise by {meanStep:G4}, which fits no unit; {Advice}"),
    };

    private void Judge(long line, double step)
    {
        if (step < -_longestStep)
        {
            throw new BadInputException($"{path}, line {line}: the time runs backwards; sort the rows, or {Advice}");
        }

        _steps++;
        if (step > _longestStep)
        {
            _jumps.Add((_steps, step));
        }
        else
        {
            _steadySpan += step;
        }
    }
}
