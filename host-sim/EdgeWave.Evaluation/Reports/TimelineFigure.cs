using EdgeWave.Core.Quality;
using EdgeWave.Drawing;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>Rows on one time axis: the device's states, events, each channel's quality, band power and evidence. Add rows, then draw.</summary>
internal sealed class TimelineFigure(double fromSeconds, double toSeconds)
{
    private const double RowHeight = 16;
    private const double Gap = 6;

    // Drawn in this order, so that where a day is squeezed into a row the gravest state is on top.
    private static readonly string[] States = ["ok", "warming-up", "muted", "warning", "fault", "alarm"];

    private readonly Plot _plot = new(fromSeconds, toSeconds);
    private readonly List<Html> _rows = [];
    private readonly List<(string Style, string Name)> _legend = [];
    private double _y = 2;

    public static IEnumerable<(StateChange State, double To)> Stretches(ReplayResult result) =>
        result.States.Select((state, index) => (state, index + 1 < result.States.Count ? result.States[index + 1].At : result.DurationSeconds));

    public TimelineFigure AddStates(ReplayResult result)
    {
        ILookup<string, (double, double)> stretches = Stretches(result).ToLookup(stretch => stretch.State.State, stretch => (stretch.State.At, stretch.To));
        return AddRow("State", RowHeight, [.. States.Select(state => (state, state.Replace('-', ' '), stretches[state]))]);
    }

    public TimelineFigure AddEvents(ReplayResult result)
    {
        ILookup<string, (double, double)> events = result.Events.ToLookup(
            found => found.AlarmAt is not null ? "seizure" : found.IsPossible ? "possible" : "discharge", found => (found.Onset, found.End));
        return AddRow(
            "Found",
            RowHeight,
            ("discharge", "spike-and-wave discharge", events["discharge"]),
            ("possible", "possible seizure", events["possible"]),
            ("seizure", "seizure", events["seizure"]));
    }

    public TimelineFigure AddMarked(IEnumerable<Seizure> marked) =>
        AddRow("Marked", RowHeight, ("marked", "marked seizure", marked.Select(seizure => (seizure.Onset, seizure.End))));

    /// <summary>Each channel's quality, band power and evidence.</summary>
    public TimelineFigure AddWorking(DetectorTrace trace, IReadOnlyList<string> labels) =>
        AddQuality(trace, labels).AddBandPower(trace, 100).AddEvidence(trace, 60);

    private TimelineFigure AddQuality(DetectorTrace trace, IReadOnlyList<string> labels)
    {
        foreach ((List<QualityChange> changes, string label) in trace.Quality.Zip(labels))
        {
            ILookup<ChannelQuality, (double, double)> stretches = changes.Index().ToLookup(
                change => change.Item.Quality, change => (change.Item.At, change.Index + 1 < changes.Count ? changes[change.Index + 1].At : toSeconds));
            AddRow(label, 10, [.. Enum.GetValues<ChannelQuality>().Select(quality =>
                ("quality-" + Words.Name(quality).Replace(' ', '-'), NameOf(quality), stretches[quality]))]);
            _y -= Gap / 2;
        }

        _y += Gap;
        return this;
    }

    /// <summary>On a logarithmic scale, since a seizure's power is hundreds of times the background's.</summary>
    public TimelineFigure AddBandPower(DetectorTrace trace, double height)
    {
        const int Decades = 5;
        double highest = trace.Seconds.Where(second => second.At >= fromSeconds && second.At <= toSeconds)
            .SelectMany(second => new[] { second.BandPower, second.Threshold }).Where(float.IsFinite).Append(1).Max();
        int top = (int)Math.Ceiling(Math.Log10(highest)), bottom = Math.Max(top - Decades, -2);
        _legend.AddRange([("line-power", "band power index"), ("line-threshold", "its threshold")]);
        return AddChart(
            "Band power",
            height,
            power => (Math.Log10(power) - bottom) / (top - bottom),
            Enumerable.Range(bottom, top - bottom + 1).Select(decade => Math.Pow(10, decade)),
            yOf => Html.Of($"""
                {_plot.Series(trace.Seconds, second => second.BandPower, yOf, "trace")}
                {_plot.Series(trace.Seconds, second => second.Threshold, yOf, "trace red bold")}
                """));
    }

    public TimelineFigure AddEvidence(DetectorTrace trace, double height)
    {
        if (trace.Seconds.TrueForAll(second => second.EvidencePercent == 0))
        {
            return this;
        }

        _legend.Add(("line-evidence", "evidence (100 % raises the alarm)"));
        return AddChart("Evidence %", height, percent => percent / 100, [0, 100], yOf =>
            _plot.Series(trace.Seconds, second => second.EvidencePercent, yOf, "trace blue bold"));
    }

    public Html Draw(string description) => Html.Of($"""
        <figure>{Svg.Picture(Plot.Width, _y + 16, description, Html.Of($"{_plot.TimeAxis(0, _y - 2)}{_rows}"))}
        <figcaption>{_legend.Distinct().Select(entry => Html.Of($"""<span class="key"><i class="{entry.Style}"></i>{entry.Name}</span> """))}</figcaption></figure>
        """);

    private static string NameOf(ChannelQuality quality) => quality == ChannelQuality.Good ? "good signal" : Words.Name(quality);

    private TimelineFigure AddRow(
        string label, double height, params (string Style, string Name, IEnumerable<(double, double)> Stretches)[] layers)
    {
        _rows.Add(Plot.RowLabel(_y + (height / 2), label, height < RowHeight ? "quiet" : ""));
        _rows.Add(Svg.Box(Plot.Left, _y, Plot.Right - Plot.Left, height, "lane"));
        foreach ((string style, string name, IEnumerable<(double, double)> stretches) in layers.Where(layer => layer.Stretches.Any()))
        {
            _rows.Add(_plot.Bars(stretches, _y, height, "bar " + style));
            _legend.Add(("bar " + style, name));
        }

        _y += height + Gap;
        return this;
    }

    private TimelineFigure AddChart(
        string label, double height, Func<double, double> shareOfHeight, IEnumerable<double> ticks, Func<Func<double, double>, Html> curves)
    {
        double bottom = _y + Gap + height;
        double YOf(double value) => bottom - (height * Math.Clamp(shareOfHeight(value), 0, 1));
        _rows.AddRange(ticks.Select(tick => Html.Of(
            $"{Svg.Line(Plot.Left, YOf(tick), Plot.Right, YOf(tick), "grid")}{Plot.RowLabel(YOf(tick), Words.Number(tick, "0.##"), "quiet")}")));
        _rows.Add(Html.Of($"""<g transform="translate(36 {bottom - (height / 2)}) rotate(-90)">{Svg.Text(0, 0, label, "middle")}</g>{curves(YOf)}"""));
        _y = bottom + (2 * Gap);
        return this;
    }
}
