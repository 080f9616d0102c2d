using System.Globalization;
using System.Text.RegularExpressions;
using ZXing;
using ZXing.Common;
using ZXing.QrCode;

namespace EdgeWave.Tests.Cli;

public sealed class LabelCommandTests : IDisposable
{
    private const string Code = "8F1E-2D3C-4B5A-6978-8796-A5B4-C3D2-E1F0-2A8C";
    private const string Page = "https://example.org/edgewave/";
    private const string Link = $"{Page}#key={Code}";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Another_library_reads_the_link_from_the_printed_label_which_only_its_owner_can_open()
    {
        string path = _folder.PathOf("label.html");

        Outcome outcome = Outcome.OfEdgeWaveReading(Code, "label", "--page", Page, "--out", path);

        string html = File.ReadAllText(path);
        Assert.Equal(Link, Scan(Regex.Matches(html, @"M(\d+) (\d+)h1v1h-1z").Select(square => (Number(square.Groups[1]), Number(square.Groups[2])))));
        Assert.Contains("8F1E 2D3C 4B5A<br>6978 8796 A5B4<br>C3D2 E1F0 2A8C", html);
        Assert.DoesNotContain("8F1E", outcome.Out + outcome.Error);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(path) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Fact]
    public void Another_library_reads_the_link_from_the_terminal()
    {
        string[] lines = Outcome.OfEdgeWaveReading(Code, "label", "--page", Page).Out.Split('\n');

        Assert.Equal(Link, Scan(
            from line in lines.Index()
            from letter in line.Item.Index()
            from half in Enumerable.Range(0, 2)
            where letter.Item == '█' || letter.Item == "▀▄"[half]
            select (letter.Index, (2 * line.Index) + half)));
    }

    [Theory]
    [InlineData($"\r\nEdgeWave key {Code}\r\n")]
    [InlineData($"\uFEFF{Code}")]
    [InlineData("8fle 2d3c 4b5a 6978 8796 a5b4 c3d2 e1fo 2a8c")]
    [InlineData($"https://example.org/old/#key={Code}")]
    public void The_code_may_be_pasted_typed_or_taken_from_an_old_label(string input) =>
        Assert.Equal(Link, Outcome.OfEdgeWaveReading(input, "label", "--page", $"{Page}#diary", "--json").Json.GetProperty("link").GetString());

    [Theory]
    [InlineData("", Page, "no key was given")]
    [InlineData("123456", Page, "nine groups")]
    [InlineData("8F1E-2D3C-4B5A-6978-8796-A5B4-C3D2-E1F1-2A8C", Page, "mistyped")]
    [InlineData(Code, "http://example.org/", "https://")]
    [InlineData(Code, "example.org", "https://")]
    [InlineData(Code, "https://me:secret@example.org/", "password")]
    public void A_label_that_would_not_work_is_not_made(string input, string page, string cause)
    {
        Outcome.OfEdgeWaveReading(input, "label", "--page", page, "--out", _folder.PathOf("label.html")).AssertRefused(cause);

        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static string Scan(IEnumerable<(int X, int Y)> darkSquares)
    {
        const int Zoom = 4, Side = 64 * Zoom;
        HashSet<(int, int)> dark = [.. darkSquares];
        byte[] pixels = [.. Enumerable.Range(0, Side * Side).Select(at => (byte)(dark.Contains((at % Side / Zoom, at / Side / Zoom)) ? 0 : 255))];
        return new QRCodeReader().decode(new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(pixels, Side, Side, RGBLuminanceSource.BitmapFormat.Gray8))))?.Text;
    }
}
