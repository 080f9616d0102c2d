using System.Globalization;
using System.Text;

namespace EdgeWave.Drawing;

/// <summary>The few shapes that the pages are drawn with. Their look comes from classes in page.css.</summary>
public static class Svg
{
    /// <summary>A picture that fills the width it is given. The description is for those who cannot see it.</summary>
    public static Html Picture(double width, double height, string description, Html content, string style = "") =>
        Html.Of($"""<svg class="{style}" viewBox="0 0 {width} {height}" role="img" aria-label="{description}">{content}</svg>""");

    public static Html Line(double x1, double y1, double x2, double y2, string style) =>
        Html.Of($"""<line class="{style}" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>""");

    public static Html Box(double x, double y, double width, double height, string style) =>
        Html.Of($"""<rect class="{style}" x="{x}" y="{y}" width="{width}" height="{height}"/>""");

    /// <summary>Text that is centred on <paramref name="y"/>. The styles "middle" and "end" align it.</summary>
    public static Html Text(double x, double y, string text, string style = "") => Html.Of($"""<text class="{style}" x="{x}" y="{y}">{text}</text>""");

    /// <summary>A curve, to a tenth of a unit. A point whose Y is not a number lifts the pen.</summary>
    public static Html Curve(IEnumerable<(double X, double Y)> points, string style = "trace")
    {
        // Whole steps from point to point take a third of the bytes that coordinates do.
        var path = new StringBuilder();
        (long X, long Y)? pen = null;
        foreach ((double x, double y) in points)
        {
            (long X, long Y)? next = double.IsFinite(y) ? ((long)Math.Round(10 * x), (long)Math.Round(10 * y)) : null;
            if (next is { } to)
            {
                path.Append(pen is { } from
                    ? string.Create(CultureInfo.InvariantCulture, $"{to.X - from.X: 0;-0}{to.Y - from.Y: 0;-0}")
                    : string.Create(CultureInfo.InvariantCulture, $"M{to.X} {to.Y}l0 0"));
            }

            pen = next;
        }

        return Html.Of($"""<path class="curve {style}" transform="scale(.1)" d="{path}"/>""");
    }
}
