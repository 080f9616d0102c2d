namespace EdgeWave.Recordings.Rows;

/// <summary>Watches a column's values go by, and tells a waveform from a counter, a flag or a value that is updated now and then.</summary>
internal sealed class ColumnContent
{
    private const int MostLevelsOfAFlag = 4;

    // Fewer steps than this can rise or repeat by chance.
    private const int FewestSteps = 16;

    private readonly List<double> _levels = [];
    private double _previous = double.NaN;
    private double _previousStep;
    private double _least = double.PositiveInfinity;
    private double _most = double.NegativeInfinity;
    private int _changesInARow;
    private long _changes;
    private long _changesInRuns;
    private long _repeatedSteps;
    private long _falls;
    private double _travel;
    private bool _hasFractions;

    public bool IsConstant => _changes == 0;

    public double Range => Math.Max(0, _most - _least);

    public double Peak => Math.Max(Math.Abs(_least), Math.Abs(_most));

    /// <summary>It moves from one sample to the next, up and down, by steps of many sizes.</summary>
    public bool IsWaveform => _levels.Count > MostLevelsOfAFlag && 10 * _changesInRuns > _changes && !Counts;

    /// <summary>A checksum is a byte that jumps about its whole range, by a third of it on average.</summary>
    public bool IsChecksum => !_hasFractions && _least is >= 0 and < 8 && _most is > 247 and <= byte.MaxValue && _changes > byte.MaxValue && _travel / _changes is > 75 and < 95;

    // A counter or a clock nearly always goes one way, and by the same step unless it never turns.
    private bool Counts => _changes >= FewestSteps && Math.Min(_falls, _changes - _falls) is var turns && (turns == 0 || (5 * turns < _changes && 2 * _repeatedSteps > _changes));

    public static ColumnContent Of(IEnumerable<double> values)
    {
        var content = new ColumnContent();
        foreach (double value in values)
        {
            content.Add(value);
        }

        return content;
    }

    public void Add(double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        if (_levels.Count <= MostLevelsOfAFlag && !_levels.Contains(value))
        {
            _levels.Add(value);
        }

        (_least, _most) = (Math.Min(_least, value), Math.Max(_most, value));
        _hasFractions |= !double.IsInteger(value);
        double step = value - _previous;
        _changesInARow = Math.Abs(step) > 0 ? Math.Min(_changesInARow, 2) + 1 : 0;
        if (_changesInARow > 0)
        {
            _changes++;
            _travel += Math.Abs(step);
            _changesInRuns += _changesInARow > 2 ? 1 : 0;
            _repeatedSteps += Math.Abs(step - _previousStep) <= 0.5 * Math.Abs(step) ? 1 : 0;
            _falls += step < 0 ? 1 : 0;
            _previousStep = step;
        }

        _previous = value;
    }
}
