using System.Xml.Linq;
using EdgeWave.Core.Head;
using EdgeWave.Drawing;

namespace EdgeWave.Tests.Drawing;

public class DrawingTests
{
    private const string Hostile = "<script>\"&'</script>";

    [Fact]
    public void Text_stays_text_in_content_and_in_attributes_and_is_escaped_once()
    {
        Html inner = Html.Of($"""<b title="{Hostile}">{Hostile}</b>""");

        XElement bold = Assert.Single(XElement.Parse(Html.Of($"<p>{new[] { inner }}</p>").ToString()).Descendants());

        Assert.Equal((Hostile, Hostile), (bold.Value, bold.Attribute("title").Value));
    }

    [Fact]
    public void Titles_tables_and_facts_are_escaped() =>
        Assert.DoesNotContain("<script", Page.Render(Hostile, Html.Of($"{Page.Table([Hostile], [[Hostile]])}{Page.Facts((Hostile, Hostile))}")));

    [Fact]
    public void A_curve_is_written_in_steps_and_breaks_where_there_is_no_value() =>
        Assert.Contains("d=\"M0 10l0 0 5-13 5 0M30 20l0 0\"", Svg.Curve([(0, 1), (0.5, -0.3), (1, -0.3), (2, double.NaN), (3, 2)]).ToString());

    [Fact]
    public void The_head_has_its_left_on_the_left_and_its_nose_up_and_leaves_out_unplaced_channels()
    {
        var montage = new Montage([Electrodes.Find("F7"), Electrodes.None], [Electrodes.None, Electrodes.None]);

        XElement head = XElement.Parse(new HeadDrawing(montage) { Edges = [(0, 1, 1)] }.Draw("head").ToString());

        XElement dot = Assert.Single(head.Descendants(), shape => (string)shape.Attribute("class") is "dot" or "edge");
        Assert.Equal(("-65", "-47"), (dot.Attribute("cx").Value, dot.Attribute("cy").Value));
    }
}
