using System.Text;
using EdgeWave.Esp32;
using EdgeWave.Esp32.Boards;

namespace EdgeWave.Tests.Esp32;

public class BoardChoiceTests
{
    [Theory]
    [InlineData("feather-hackeeg", "utf-8", "feather-hackeeg")]
    [InlineData(" feather-pieeg\r\n", "utf-16", "feather-pieeg")]
    [InlineData("feather", "utf-8", "")]
    [InlineData("feather-hackeeg\nfeather-pieeg", "utf-8", "")]
    [InlineData("", "us-ascii", "")]
    [InlineData("", "no file", "")]
    public void Only_a_file_that_names_one_profile_chooses_it(string text, string encoding, string chosen)
    {
        using var flash = new ScratchFolder();
        if (encoding != "no file")
        {
            File.WriteAllText(flash.PathOf("board"), text, Encoding.GetEncoding(encoding));
        }

        Assert.Equal(chosen, BoardChoice.Load(new FlashStorage(Path.GetDirectoryName(flash.PathOf("board")) + Path.DirectorySeparatorChar))?.Name ?? "");
    }

    [Fact]
    public void The_refusal_lists_the_profiles() => Assert.EndsWith(@"I:\board: feather-hackeeg feather-pieeg", BoardChoice.Refusal(), StringComparison.Ordinal);
}
