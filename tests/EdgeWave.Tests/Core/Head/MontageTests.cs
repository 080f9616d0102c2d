using EdgeWave.Core.Head;

namespace EdgeWave.Tests.Core.Head;

public class MontageTests
{
    [Fact]
    public void The_wearable_montage_has_both_temporal_chains_and_a_central_pair_a_side() => Assert.Equal(
        ["Fp1-F7", "F7-T7", "T7-P7", "C3-P3", "Fp2-F8", "F8-T8", "T8-P8", "C4-P4"], Enumerable.Range(0, 8).Select(Montage.Wearable().Label));

    [Theory]
    [InlineData(Regions.Left, 0b0000_1111)]
    [InlineData(Regions.RightTemporal, 0b0111_0000)]
    [InlineData(Regions.LeftFrontal, 0b0000_0011)]
    [InlineData(Regions.Parietal, 0b1000_1000)]
    [InlineData(Regions.Occipital, 0)]
    public void A_channel_lies_in_the_regions_of_both_its_electrodes(Regions regions, int channels) =>
        Assert.Equal(channels, Montage.Wearable().ChannelsIn(regions));

    [Fact]
    public void Electrodes_are_found_in_any_case()
    {
        Assert.Equal("Fp1", Electrodes.Name(Electrodes.Find("FP1")));
        Assert.Equal(Electrodes.None, Electrodes.Find("ECG"));
    }

    [Fact]
    public void A_montage_with_no_channel_too_many_or_an_unknown_electrode_is_refused()
    {
        Assert.Throws<ArgumentException>(() => new Montage([], []));
        Assert.Throws<ArgumentException>(() => new Montage(new int[33], new int[33]));
        Assert.Throws<ArgumentException>(() => new Montage([Electrodes.Count], [0]));
    }
}
