using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace EdgeWave.Tests.Evaluation.Reports;

/// <summary>A report's body, parsed strictly.</summary>
internal sealed partial class ReportPage(string html)
{
    private readonly XElement _main =
        XElement.Parse(html[html.IndexOf("<main>", StringComparison.Ordinal)..html.IndexOf("<footer>", StringComparison.Ordinal)]);

    public string Text => Spaces().Replace(_main.Value, " ");

    public XElement[] Sections => [.. _main.Elements("section")];

    public static ReportPage Open(string path) => new(File.ReadAllText(path));

    public static XElement[] WithClass(XElement within, string name) =>
        [.. within.Descendants().Where(element => ((string)element.Attribute("class") ?? "").Split(' ').Contains(name))];

    /// <summary>The height of each point of an unbroken curve.</summary>
    public static double[] HeightsOf(XElement curve)
    {
        double y = 0;
        return [.. Numbers().Matches(curve.Attribute("d").Value).Where((_, index) => index % 2 == 1)
            .Select(step => y += int.Parse(step.Value, CultureInfo.InvariantCulture) / 10.0).ToList().Skip(1)];
    }

    public XElement[] WithClass(string name) => WithClass(_main, name);

    public string Fact(string name) => _main.Descendants("dt").First(term => term.Value == name).ElementsAfterSelf().First().Value;

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"-?\d+")]
    private static partial Regex Numbers();
}
