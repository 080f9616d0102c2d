using EdgeWave.Drawing;

namespace EdgeWave.Evaluation.Reports;

/// <summary>A stretch of time laid across the page, with room on its left for the names of rows.</summary>
internal sealed class Plot(double fromSeconds, double toSeconds)
{
    public const double Width = 1000;
    public const double Left = 90;
    public const double Right = 990;

    private const int MaxLabelLength = 13;
    private const int MaxTicks = 10;

    private static readonly int[] TickSeconds = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400];

    public static Html RowLabel(double y, string label, string style = "") =>
        Svg.Text(Left - 6, y, label.Length <= MaxLabelLength ? label : label[..(MaxLabelLength - 1)] + "…", $"end {style}");

    public double XOf(double seconds) => Left + ((Right - Left) * Math.Clamp((seconds - fromSeconds) / Math.Max(toSeconds - fromSeconds, 1e-3), 0, 1));

    public Html TimeAxis(double top, double bottom)
    {
        double span = toSeconds - fromSeconds;
        int wholeDays = TickSeconds[^1] * (int)Math.Ceiling(span / MaxTicks / TickSeconds[^1]);
        int step = TickSeconds.FirstOrDefault(tick => span / tick <= MaxTicks, wholeDays);
        IEnumerable<double> ticks = Enumerable.Range((int)Math.Ceiling(fromSeconds / step), MaxTicks + 1).Select(index => (double)index * step);
        return Html.Of($"{ticks.Where(tick => tick <= toSeconds).Select(Tick)}");

        Html Tick(double seconds)
        {
            double x = XOf(seconds);
            Html time = Svg.Text(x, bottom + 10, Words.Time(seconds), x > Right - 15 ? "quiet end" : "quiet middle");
            return Html.Of($"{Svg.Line(x, top, x, bottom, "grid")}{time}");
        }
    }

    /// <summary>Stretches of time as one shape.</summary>
    /// <remarks>The shortest stays visible, and those that touch are joined, so a day takes no more bytes than an hour.</remarks>
    public Html Bars(IEnumerable<(double From, double To)> stretches, double y, double height, string style)
    {
        const double MinWidth = 1.5;
        List<(double Left, double Right)> bars = [];
        foreach ((double from, double to) in stretches.Where(stretch => stretch.To >= fromSeconds && stretch.From <= toSeconds).OrderBy(stretch => stretch.From))
        {
            double left = XOf(from), right = Math.Max(XOf(to), left + MinWidth);
            if (bars.Count > 0 && left <= bars[^1].Right)
            {
                bars[^1] = (bars[^1].Left, Math.Max(bars[^1].Right, right));
            }
            else
            {
                bars.Add((left, right));
            }
        }

        return bars.Count == 0 ? Html.Empty
            : Html.Of($"""<path class="{style}" d="{bars.Select(bar => Html.Of($"M{bar.Left:0.#} {y}H{bar.Right:0.#}v{height}H{bar.Left:0.#}z"))}"/>""");
    }

    /// <summary>A value a second as a curve. Where seconds share a column the highest is drawn, so that no peak is lost; missing seconds break it.</summary>
    public Html Series(IEnumerable<TracedSecond> seconds, Func<TracedSecond, double> value, Func<double, double> yOf, string style)
    {
        const double LongestStepSeconds = 3;
        List<(double X, double Y)> points = [];
        double previous = double.NaN;
        foreach (IGrouping<int, TracedSecond> column in seconds.Where(second => second.At >= fromSeconds && second.At <= toSeconds)
            .GroupBy(second => (int)XOf(second.At)))
        {
            if (column.First().At - previous > LongestStepSeconds)
            {
                points.Add((0, double.NaN));
            }

            points.Add((XOf(column.First().At), yOf(column.Max(value))));
            previous = column.Last().At;
        }

        return Svg.Curve(points, style);
    }
}
