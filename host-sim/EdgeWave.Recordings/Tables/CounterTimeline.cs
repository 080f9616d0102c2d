namespace EdgeWave.Recordings.Tables;

/// <summary>Rows at a known rate. A board's packet counter, if there is one, shows the losses; its time stamps are only arrival times.</summary>
internal sealed class CounterTimeline(TableLayout layout, double rateHz) : ITimeline
{
    private const int CounterPeriod = 256;

    private readonly List<LostSamples> _losses = [];
    private long _row;
    private double _counter = double.NaN;
    private double _seconds = double.NaN;

    public void Add(TableRows row)
    {
        if (layout.CounterStep is not { } step)
        {
            return;
        }

        double counter = row.Stamp(0);
        double seconds = layout.TimeColumn is { } column ? row.Stamp(column) * (layout.TimeUnitSeconds ?? 1) : double.NaN;
        double advance = (((counter - _counter) % CounterPeriod) + CounterPeriod) % CounterPeriod / step;
        if (advance >= 2)
        {
            // The counter gives the loss exactly, except for whole turns, which the clock shows.
            double turn = CounterPeriod / step;
            double turns = Math.Round((((seconds - _seconds) * rateHz) - advance) / turn);
            _losses.Add(new LostSamples(_row, (long)(advance - 1 + (turns > 0 ? Math.Min(turns, int.MaxValue) * turn : 0))));
        }

        (_counter, _seconds) = (counter, seconds);
        _row++;
    }

    public (double RateHz, IReadOnlyList<LostSamples> Losses) Finish(Action<string> warn) => (rateHz, _losses);
}
