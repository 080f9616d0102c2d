using EdgeWave.Ads1299;
using EdgeWave.RealBoards;
using EdgeWave.RealBoards.Spi;
using EdgeWave.Sim;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Tests.RealBoards.Spi;

public sealed class Ads1299LinkTests : IElectrodes
{
    private const int LooseInput = 1 << 5;

    private readonly VirtualClock _clock = new();

    [Theory]
    [InlineData(-0.025)]
    [InlineData(0)]
    [InlineData(0.025)]
    public void Frames_that_a_busy_computer_misses_are_counted_whatever_the_chips_clock(double clockError)
    {
        using Ads1299Link link = Connect(out Ads1299Emulator chip, clockError);
        BoardFrame settled = Enumerable.Range(0, 10).Select(_ => link.Read()).ToList()[^1];

        int lostWhileKeepingUp = Enumerable.Range(0, 2000).Sum(_ => link.Read().LostBefore);
        _clock.WaitMicroseconds(100_000);

        Assert.Equal(0, lostWhileKeepingUp);
        Assert.InRange(link.Read().LostBefore, 23, 25);
        Assert.Equal(LooseInput, settled.LeadOffInputs);
        Assert.Equal(1234, settled.Microvolts[0], 0.1);
        Assert.Empty(chip.Violations);
    }

    [Fact]
    public void A_garbled_frame_counts_as_lost()
    {
        using Ads1299Link link = Connect(out Ads1299Emulator chip);
        link.Read();

        chip.GarbledReads = 2;

        Assert.Equal(2, link.Read().LostBefore);
    }

    [Fact]
    public void A_chip_that_stops_ends_the_link_and_is_not_found_again()
    {
        using Ads1299Link link = Connect(out Ads1299Emulator chip);

        chip.IsStalled = true;

        Assert.Contains("sends no frames", Assert.Throws<IOException>(() => link.Read()).Message);
        Assert.Contains("no ADS1299 answers", Assert.Throws<IOException>(() => LinkTo(chip)).Message);
    }

    int IElectrodes.Sample(long frame, Span<float> microvolts)
    {
        microvolts[0] = 1234;
        return LooseInput;
    }

    private Ads1299Link Connect(out Ads1299Emulator chip, double clockError = 0)
    {
        chip = new Ads1299Emulator(_clock, this, new ChipOptions { IsIdeal = true, ClockError = clockError });
        return LinkTo(chip);
    }

    private Ads1299Link LinkTo(Ads1299Emulator chip) => new(
        new Ads1299Driver(chip.Spi, chip.ChipSelect, chip.ResetPin, new PolledDataReady(chip.DataReadyPin), _clock),
        RealBoard.OnLinuxSpi(0).ChipSettings(),
        _clock,
        () => _clock.Seconds);
}
