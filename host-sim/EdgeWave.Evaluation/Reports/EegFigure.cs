using EdgeWave.Core;
using EdgeWave.Drawing;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>Ten seconds of EEG in the proportions of a clinical page: 30 mm a second, 7 µV a millimetre, negative up.</summary>
internal sealed class EegFigure(EegExcerpt excerpt, IReadOnlyList<string> labels, int microvoltsPerMillimetre)
{
    private const double UnitsPerMillimetre = 3;
    private const double UnitsPerSecond = 30 * UnitsPerMillimetre;
    private const double Top = 24;
    private const double Foot = 52;

    // The steps of a clinical reader's sensitivity control.
    private static readonly int[] Sensitivities = [7, 10, 15, 20, 30, 50, 70, 100, 200, 500];

    private readonly double _rowHeight = RowMillimetres(labels.Count) * UnitsPerMillimetre;

    private double Bottom => Top + (_rowHeight * (labels.Count + 0.5));

    /// <summary>The standard 7 µV/mm, or the first step above it at which the traces of a typical channel stay out of their neighbours'.</summary>
    public static int SensitivityFor(IEnumerable<EegExcerpt> excerpts) => excerpts.Max(excerpt =>
    {
        float[] peaks = [.. excerpt.Microvolts.Select(channel => Percentile(channel.Where(float.IsFinite).Select(Math.Abs), 0.95))];
        double millimetres = 0.8 * RowMillimetres(peaks.Length);
        return Sensitivities.FirstOrDefault(step => step * millimetres >= Percentile(peaks, 0.75), Sensitivities[^1]);
    });

    public Html Draw(ReplayEvent found, int mainsHz)
    {
        Html picture = Svg.Picture(Plot.Width, Bottom + Foot, $"EEG from {Words.Time(excerpt.StartSeconds)}", Html.Of($"""
            {Enumerable.Range(0, EegExcerpt.Seconds + 1).Select(Gridline)}{Mark(found.Onset, "onset")}{Mark(found.AlarmAt, "alarm")}
            {labels.Select((label, channel) => Trace(label, channel, (found.Channels >> channel & 1) != 0))}{ScaleBar()}
            """));
        return Html.Of($"""
            <figure>{picture}<figcaption>{EegExcerpt.Seconds} s from {Words.Time(excerpt.StartSeconds)}, in the proportions of 30 mm/s and
            {microvoltsPerMillimetre} µV/mm. Negative is up. {EegExcerpts.LowHz} to {EegExcerpts.HighHz} Hz, {mainsHz} Hz notch.
            Channels that took part are named in red.</figcaption></figure>
            """);
    }

    private static double RowMillimetres(int channelCount) => channelCount <= 8 ? 14 : 10;

    private static float Percentile(IEnumerable<float> values, double share)
    {
        float[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? 0 : sorted[(int)(share * (sorted.Length - 1))];
    }

    private static double XOf(double secondsIntoPage) => Plot.Left + (secondsIntoPage * UnitsPerSecond);

    private double HeightOf(double microvolts) => microvolts / microvoltsPerMillimetre * UnitsPerMillimetre;

    private Html Gridline(int second)
    {
        Html time = second % 2 == 1 ? Svg.Text(XOf(second), Bottom + 9, Words.Time(excerpt.StartSeconds + second), "quiet middle") : Html.Empty;
        return Html.Of($"{Svg.Line(XOf(second), Top, XOf(second), Bottom, "grid")}{time}");
    }

    private Html Mark(double? seconds, string name)
    {
        double x = XOf(seconds - excerpt.StartSeconds ?? -1);

        // The two names point away from each other, unless the page's edge would cut one off.
        bool isLeft = name == "onset" || x > XOf(EegExcerpt.Seconds - 1);
        return x < XOf(0) || x > XOf(EegExcerpt.Seconds) ? Html.Empty
            : Html.Of($"{Svg.Line(x, Top - 6, x, Bottom, name)}{Svg.Text(isLeft ? x - 3 : x + 3, Top - 13, name, isLeft ? "end" : "")}");
    }

    private Html Trace(string label, int channel, bool tookPart)
    {
        double middle = Top + (_rowHeight * (channel + 0.75)), limit = 2 * _rowHeight;
        Html curve = Svg.Curve(excerpt.Microvolts[channel].Select((microvolts, frame) =>
            (XOf((double)frame / Sampling.FramesPerSecond), middle + Math.Clamp(HeightOf(microvolts), -limit, limit))));
        return Html.Of($"{Plot.RowLabel(middle, label, tookPart ? "involved" : "")}{curve}");
    }

    private Html ScaleBar()
    {
        int microvolts = 10 * microvoltsPerMillimetre;
        double x = XOf(EegExcerpt.Seconds - 2), y = Bottom + Foot - 8, height = HeightOf(microvolts);
        return Html.Of($"""
            <path class="axis" d="M{x} {y - height}v{height}h{UnitsPerSecond}"/>
            {Svg.Text(x - 5, y - (height / 2), $"{microvolts} µV", "end")}{Svg.Text(x + UnitsPerSecond + 5, y, "1 s")}
            """);
    }
}
