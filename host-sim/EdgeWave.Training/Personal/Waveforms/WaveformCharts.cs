using EdgeWave.Drawing;

namespace EdgeWave.Training.Personal.Waveforms;

/// <summary>The pictures of <see cref="WaveformPage"/>. Red is the target class and blue the other.</summary>
internal static class WaveformCharts
{
    public static Html Aucs(IReadOnlyList<BandResult> bands, (string Target, string Background) names)
    {
        const double Left = 190, Width = 720, Top = 28, RowHeight = 36, BarHeight = 12;
        double bottom = Top + (bands.Count * RowHeight);
        static double X(double auc) => Left + (auc * Width);
        static Html Bar(double y, double auc, string style) =>
            Html.Of($"{Svg.Box(X(Math.Min(auc, 0.5)), y, Math.Abs(auc - 0.5) * Width, BarHeight, style)}{Svg.Text(X(Math.Max(auc, 0.5)) + 5, y + (BarHeight / 2), $"{auc:F2}")}");
        static Html Key(double x, string name, string style) => Html.Of($"{Svg.Box(x, 4, BarHeight, BarHeight, style)}{Svg.Text(x + 18, 10, $"{name} filter")}");
        Html Row(BandResult result, int index)
        {
            double middle = Top + ((index + 0.5) * RowHeight);
            return Html.Of($"{Svg.Text(Left - 10, middle, result.Band.ToString(), "end")}{Bar(middle - BarHeight - 1, result.TargetAuc, "above")}{Bar(middle + 1, result.BackgroundAuc, "below")}");
        }

        IEnumerable<Html> ticks = Enumerable.Range(0, 5).Select(quarter => Html.Of(
            $"{Svg.Line(X(quarter / 4.0), Top, X(quarter / 4.0), bottom, quarter == 2 ? "axis" : "grid")}{Svg.Text(X(quarter / 4.0), bottom + 12, quarter == 2 ? "0.5 (chance)" : $"{quarter / 4.0}", "quiet middle")}"));
        string description = $"AUC per band: {string.Join("; ", bands.Select(result => $"{result.Band.Name} {result.TargetAuc:F2} and {result.BackgroundAuc:F2}"))}";
        return Svg.Picture(X(1) + 50, bottom + 24, description, Html.Of($"{Key(Left, names.Target, "above")}{Key(Left + 150, names.Background, "below")}{ticks}{bands.Select(Row)}"));
    }

    /// <summary>Windows one under another, where <paramref name="peakMicrovolts"/> reaches a little into the next row.</summary>
    public static Html Stack(LoudWindow[] windows, double peakMicrovolts, string colour, string description)
    {
        const double Left = 150, Width = 330, RowHeight = 40, Reach = 28;
        const int LongestName = 16;
        double scale = Reach / Math.Max(peakMicrovolts, 1e-3), bottom = (windows.Length * RowHeight) + Reach;
        double barMicrovolts = Math.Pow(10, Math.Floor(Math.Log10(Reach / scale)));
        barMicrovolts *= 5 * barMicrovolts * scale <= Reach ? 5 : 2 * barMicrovolts * scale <= Reach ? 2 : 1;
        Html Row(LoudWindow window, int index)
        {
            double middle = Reach + (index * RowHeight);
            string name = window.Recording.Length > LongestName ? $"…{window.Recording[^LongestName..]}" : window.Recording;
            return Html.Of($"""
                {Svg.Text(0, middle, $"{name}, {window.Second} s", "quiet")}
                {Svg.Curve(window.Signal.Select((sample, i) => (Left + (i * Width / window.Signal.Length), middle - (sample * scale))), $"trace {colour}")}
                """);
        }

        return Svg.Picture(Left + Width, bottom + Reach, description, Html.Of($"""
            {windows.Select(Row)}
            {Svg.Line(Left, bottom + 20, Left + (Width / 5), bottom + 20, "axis")}{Svg.Line(Left, bottom + 20, Left, bottom + 20 - (barMicrovolts * scale), "axis")}
            {Svg.Text(Left - 6, bottom + 12, $"{barMicrovolts:0.###} µV", "quiet end")}{Svg.Text(Left + (Width / 5) + 6, bottom + 20, "200 ms", "quiet")}
            """));
    }

    public static Html Shape(IReadOnlyList<float> samples, string colour, string description)
    {
        const double Width = 160, Height = 40;
        double scale = ((Height / 2) - 2) / samples.Max(Math.Abs);
        Html curve = Svg.Curve(samples.Select((sample, i) => (i * Width / (samples.Count - 1), (Height / 2) - (sample * scale))), $"trace bold {colour}");
        return Html.Of($"""<div style="width:{Width}px">{Svg.Picture(Width, Height, description, Html.Of($"{Svg.Line(0, Height / 2, Width, Height / 2, "grid")}{curve}"))}</div>""");
    }
}
