using System.Collections;
using System.Text;
using EdgeWave.Drawing;
using EdgeWave.Sim.Client;
using QRCoder;

namespace EdgeWave.Cli.Label;

/// <summary>A wearable's key as a QR code that opens the caregiver's page, and as a code to type.</summary>
internal sealed class KeyLabel
{
    private const int GroupsPerLine = 3;

    // Black on white, whatever the terminal's theme: not every camera reads a negative.
    private const string BlackOnWhite = "\e[30;107m";
    private const string UsualColours = "\e[0m";

    private readonly Uri _page;

    // True for a dark square. It includes the quiet margin.
    private readonly List<BitArray> _rows;

    public KeyLabel(AccessKey key, Uri page)
    {
        (Code, Link, _page) = (key.ToCode(), key.ToLink(page), page);
        using QRCodeData qr = QRCodeGenerator.GenerateQrCode(Link, QRCodeGenerator.ECCLevel.M);
        _rows = [.. qr.ModuleMatrix];
    }

    public string Code { get; }

    public string Link { get; }

    public string ToHtml() => Page.Render("The wearable's label", Html.Of($"""
        <p>Cut it out, and keep it where only caregivers see it: whoever has it can read and silence the wearable.</p>
        <figure style="width: 42mm; padding: 1mm 2mm 2mm; border: 1px dashed; text-align: center; color: #000">
        {Svg.Picture(_rows.Count, _rows.Count, "QR code", Html.Of($"""<path shape-rendering="crispEdges" d="{Squares()}"/>"""))}
        <p style="font: bold 11pt/1.25 monospace">{Code.Split('-').Chunk(GroupsPerLine).Select(groups => Html.Of($"{string.Join(' ', groups)}<br>"))}</p>
        <p style="font-size: 7pt; overflow-wrap: anywhere">{_page.GetLeftPart(UriPartial.Query)}</p>
        </figure>
        <p>Scan it with the phone's camera and open the link, or open the address and type the code.</p>
        """));

    /// <summary>Two rows of squares to a line, since a character is twice as high as it is wide.</summary>
    public string ToTerminalText(bool hasColours)
    {
        var text = new StringBuilder();
        foreach (BitArray[] pair in _rows.Chunk(2))
        {
            string line = string.Concat(Enumerable.Range(0, _rows.Count).Select(x => " ▀▄█"[(pair[0][x] ? 1 : 0) + (pair is [_, var lower] && lower[x] ? 2 : 0)]));
            text.AppendLine(hasColours ? BlackOnWhite + line + UsualColours : line);
        }

        return text.ToString();
    }

    private string Squares() => string.Concat(_rows.SelectMany((row, y) => Enumerable.Range(0, row.Count).Where(x => row[x]).Select(x => $"M{x} {y}h1v1h-1z")));
}
