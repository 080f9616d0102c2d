namespace EdgeWave.Recordings.Tables;

/// <summary>A recording kept as text. Opening it reads it once through, to check every row and to find its length and gaps.</summary>
internal sealed class TableRecording : Recording
{
    private readonly TableShape _shape;
    private readonly TableLayout _layout;
    private readonly double _rateHz;
    private readonly IReadOnlyList<LostSamples> _losses;
    private readonly long _rowCount;

    public TableRecording(string path, OpenOptions options, TableShape shape, TableLayout layout)
        : base(path, options)
    {
        (_shape, _layout) = (shape, layout);
        Limits.CheckSignals(path, layout.Signals.Count);
        ITimeline timeline = ChooseTimeline();
        _rowCount = CheckRows(timeline);
        (_rateHz, _losses) = timeline.Finish(Warn);
        Limits.CheckRate(path, _rateHz);
        double lost = _losses.Sum(loss => (double)loss.Count);
        DurationSeconds = (_rowCount + lost) / _rateHz;
        Limits.CheckDuration(path, DurationSeconds);
        if (lost > 0)
        {
            Warn($"{lost} samples ({lost / _rateHz:0.###} s) are missing, in {_losses.Count} {(_losses.Count == 1 ? "gap" : "gaps")}");
        }

        Format = layout.Format;
        StartTime = layout.Start;
        HasAssumedLabels = layout.HasAssumedLabels;
        Signals = [.. layout.Signals.Select(signal => new Signal(signal.Label, _rateHz, signal.Unit))];
    }

    internal override IEnumerable<SignalBlock> Read(IReadOnlyList<int> signals) => RowBlocks.Of(Rows([.. signals]), [.. signals.Select(signal => Signals[signal])], _rateHz);

    private ITimeline ChooseTimeline()
    {
        // The user is believed first, then a column of times, which also shows gaps, then a title.
        bool hasClock = _layout is { TimeColumn: not null, TimeUnitSeconds: not null, HasArrivalTimes: false };
        if ((Options.RateHz ?? (hasClock ? null : _layout.RateHz)) is { } rateHz)
        {
            return new CounterTimeline(_layout, rateHz);
        }

        return _layout.TimeColumn is { } column
            ? new ClockTimeline(Path, column, _layout.TimeUnitSeconds)
            : throw Refusal("it has no column of times, and states no sample rate; give it with --rate");
    }

    private long CheckRows(ITimeline timeline)
    {
        using var rows = new TableRows(_shape, _layout);
        long count = 0;
        long incomplete = 0;
        long firstIncomplete = 0;
        for (; rows.MoveNext(); count++)
        {
            timeline.Add(rows);
            if (!Array.TrueForAll(rows.Values, double.IsFinite) && incomplete++ == 0)
            {
                firstIncomplete = rows.Line;
            }
        }

        if (count == 0)
        {
            throw Refusal(rows.BadEnd ?? "it holds no samples");
        }

        if (rows.BadEnd is not null)
        {
            Warn($"its end is left out, from {rows.BadEnd}");
        }

        if (incomplete > 0)
        {
            Warn($"{incomplete} rows lack a value, the first on line {firstIncomplete}; the value before is held");
        }

        return count;
    }

    private IEnumerable<SampleRow> Rows(int[] signals)
    {
        using var rows = new TableRows(_shape, _layout);
        double[] values = new double[signals.Length];
        long lostSoFar = 0;
        int nextLoss = 0;
        for (long row = 0; row < _rowCount && rows.MoveNext(); row++)
        {
            if (nextLoss < _losses.Count && _losses[nextLoss].Row == row)
            {
                lostSoFar += _losses[nextLoss++].Count;
            }

            for (int i = 0; i < signals.Length; i++)
            {
                values[i] = rows.Values[signals[i]];
            }

            yield return new SampleRow(row + lostSoFar, values);
        }
    }
}
