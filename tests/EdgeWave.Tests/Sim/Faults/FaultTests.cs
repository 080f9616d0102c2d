using EdgeWave.Core.Head;
using EdgeWave.Recordings;
using EdgeWave.Sim.Faults;

namespace EdgeWave.Tests.Sim.Faults;

public class FaultTests
{
    [Fact]
    public void Kind_start_length_and_channel_are_read() =>
        Assert.Equal(new Fault(FaultKind.LeadOff, 60.5, 10, "T7-P7"), Fault.Parse("Lead-Off@60.5+10:T7-P7"));

    [Theory]
    [InlineData("flat@5", double.PositiveInfinity)]
    [InlineData("chip-reset@5", 5)]
    [InlineData("power-loss@5", 6)]
    public void With_no_length_a_condition_lasts_and_an_accident_is_momentary(string text, double end) => Assert.Equal(end, Fault.Parse(text).EndSeconds);

    [Theory]
    [InlineData("flat@1", 0xFF)]
    [InlineData("flat@1:t7-p7", 0b100)]
    [InlineData("flat@1:T7", 0b110)]
    [InlineData("flat@1:1, 8", 0x81)]
    public void Channels_are_named_by_label_electrode_or_number(string text, int channels) =>
        Assert.Equal(channels, Fault.Parse(text).ChannelsOf(Montage.Wearable()));

    [Theory]
    [InlineData("flat", "KIND@SECONDS")]
    [InlineData("flat@-3", "KIND@SECONDS")]
    [InlineData("flat@NaN", "KIND@SECONDS")]
    [InlineData("flat@3+0", "length of 0")]
    [InlineData("gremlins@3", "lead-off, flat")]
    [InlineData("link-loss@3:T7", "takes no channel")]
    [InlineData("flat@3:Oz", "Fp1-F7")]
    public void A_fault_that_makes_no_sense_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Fault.Parse(text).ChannelsOf(Montage.Wearable())).Message);
}
