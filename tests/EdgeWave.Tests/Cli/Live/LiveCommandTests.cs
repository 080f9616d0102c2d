using EdgeWave.Cli.Live;
using EdgeWave.Recordings;

namespace EdgeWave.Tests.Cli.Live;

public class LiveCommandTests
{
    [Theory]
    [InlineData("--speed 0", "--speed")]
    [InlineData("--speed NaN", "--speed")]
    [InlineData("--port 70000", "--port")]
    [InlineData("--simulate missing.edf", "missing.edf")]
    [InlineData("--model missing.ewm", "missing.ewm")]
    [InlineData("--fault lead-off@5:Oz", "Oz")]
    [InlineData("--cyton missing-port", "no such serial port")]
    [InlineData("--cyton missing-port --speed 2", "do not go with a real board")]
    [InlineData("--electrodes T7", "name one board")]
    public void Bad_input_is_refused_before_anything_is_served(string options, string cause) =>
        Outcome.OfEdgeWave(["live", .. options.Split(' ')]).AssertRefused(cause);

    [Fact]
    public void A_build_without_the_page_says_what_is_missing() =>
        Assert.Contains("Node.js", Assert.Throws<BadInputException>(() => CaregiverPage.Load(typeof(LiveCommandTests).Assembly)).Message);
}
