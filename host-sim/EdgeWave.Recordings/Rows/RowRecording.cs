namespace EdgeWave.Recordings.Rows;

/// <summary>A recording with a row for each sample. Opening it reads it once through, to check every row and to find its signals, rate and gaps.</summary>
internal abstract class RowRecording(string path, OpenOptions options) : Recording(path, options)
{
    private int[] _kept = [];
    private double _rateHz;
    private IReadOnlyList<LostSamples> _losses = [];
    private long _rowCount;

    internal override IEnumerable<SignalBlock> Read(IReadOnlyList<int> signals) =>
        RowBlocks.Of(Rows([.. signals.Select(signal => _kept[signal])]), [.. signals.Select(signal => Signals[signal])], _rateHz);

    /// <summary>One pass over the file, with a value for each of the layout's columns.</summary>
    private protected abstract IEnumerable<StoredRow> StoredRows(Action<string> warn);

    /// <summary>The first pass, which each format's constructor ends with.</summary>
    private protected void Survey(RowLayout layout)
    {
        Limits.CheckSignals(Path, layout.Columns.Count);
        layout.Warnings.ToList().ForEach(Warn);
        var timeline = new Timeline(Path, layout, Options.RateHz);
        _kept = CheckRows(layout, timeline);
        (_rateHz, _losses) = timeline.Finish(Warn);
        Limits.CheckRate(Path, _rateHz);
        double lost = _losses.Sum(loss => (double)loss.Count);
        DurationSeconds = (_rowCount + lost) / _rateHz;
        Limits.CheckDuration(Path, DurationSeconds);
        if (lost > 0)
        {
            Warn($"{lost} samples ({lost / _rateHz:0.###} s) are missing, in {_losses.Count} {(_losses.Count == 1 ? "gap" : "gaps")}");
        }

        SignalColumn[] signals = [.. _kept.Select(column => layout.Columns[column])];
        if (layout.Columns.Except(signals).Concat(layout.LeftOut).OrderBy(column => column.Index).Select(column => column.Name).ToList() is [_, ..] others)
        {
            Note($"columns left out, as not EEG by their name or content: {string.Join(", ", others)}");
        }

        (Format, StartTime, HasAssumedLabels) = (layout.Format, layout.Start, layout.HasAssumedLabels);
        StartClock = layout.Clock is { IsTimeOfDay: true } && timeline.FirstTime is >= 0 and < TimeSpan.SecondsPerDay ? TimeSpan.FromSeconds(timeline.FirstTime) : null;
        Signals = [.. signals.Select(Describe)];
    }

    private Signal Describe(SignalColumn column, int number)
    {
        var signal = new Signal(column.Label.Length > 0 ? column.Label : $"Ch{number + 1}", _rateHz, column.Unit);
        return column.Scale is { } scale ? signal with { Scale = scale } : signal;
    }

    /// <summary>Returns the columns that are signals.</summary>
    private int[] CheckRows(RowLayout layout, Timeline timeline)
    {
        ColumnContent[] contents = [.. layout.Columns.Select(_ => new ColumnContent())];
        var missing = new (long Rows, long FirstLine)[contents.Length];
        foreach (StoredRow row in StoredRows(Warn))
        {
            _rowCount++;
            timeline.Add(row);
            for (int column = 0; column < contents.Length; column++)
            {
                contents[column].Add(row.Values[column]);
                if (!double.IsFinite(row.Values[column]) && missing[column].Rows++ == 0)
                {
                    missing[column].FirstLine = row.Line;
                }
            }
        }

        if (_rowCount == 0)
        {
            throw Refusal("it holds no samples");
        }

        int[] kept = layout.AreInputs ? [.. Enumerable.Range(0, contents.Length)] : SignalChoice.Of(layout.Columns, contents);
        if (kept.Select(column => missing[column]).Where(column => column.Rows > 0).ToList() is [_, ..] incomplete)
        {
            Warn($"{incomplete.Sum(column => column.Rows)} values are missing, the first on line {incomplete.Min(column => column.FirstLine)}; the value before is held");
        }

        return kept;
    }

    private IEnumerable<SampleRow> Rows(int[] columns)
    {
        double[] values = new double[columns.Length];
        long row = 0;
        long lostSoFar = 0;
        int nextLoss = 0;
        foreach (StoredRow stored in StoredRows(_ => { }).TakeWhile(_ => row < _rowCount))
        {
            if (nextLoss < _losses.Count && _losses[nextLoss].Row == row)
            {
                lostSoFar += _losses[nextLoss++].Count;
            }

            for (int i = 0; i < columns.Length; i++)
            {
                values[i] = stored.Values[columns[i]];
            }

            yield return new SampleRow(row++ + lostSoFar, values);
        }
    }
}
