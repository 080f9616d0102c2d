using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Core.Networks;
using EdgeWave.Core.Spectra;

namespace EdgeWave.Tests.Core.Networks;

public class NetworkBandTests
{
    [Theory]
    [InlineData(125, 80, 125)]
    [InlineData(100, 30, 80)]
    [InlineData(50, 30, 50)]
    [InlineData(32, 14, 30)]
    public void The_paper_profile_uses_the_highest_band_that_the_signal_has(int bandwidthHz, int lowHz, int highHz)
    {
        NetworkBand band = NetworkBand.For(new DetectorSettings(Profile.Paper, Montage.Wearable()) { BandwidthHz = bandwidthHz });

        Assert.Equal((lowHz, highHz), (band.LowHz, band.HighHz));
    }

    [Theory]
    [InlineData(50, 100, 120)]
    [InlineData(60, 120, 100)]
    public void The_harmonic_of_the_mains_is_left_out(int mainsHz, int leftOutHz, int keptHz)
    {
        var spectrum = new Spectrum([new int[2500]], 2500, 250, hannTaper: false);

        short[] bins = NetworkBand.For(new DetectorSettings(Profile.Paper, Montage.Wearable()) { MainsHz = mainsHz }).BinsOf(spectrum);

        Assert.DoesNotContain(bins, bin => Math.Abs((bin / 10.0) - leftOutHz) <= leftOutHz * 0.02);
        Assert.Contains((short)(10 * keptHz), bins);
    }
}
