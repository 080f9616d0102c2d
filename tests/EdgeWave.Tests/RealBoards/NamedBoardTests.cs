using System.Device.Gpio;
using System.Device.Spi;
using EdgeWave.Ads1299;
using EdgeWave.Core.Head;
using EdgeWave.RealBoards;
using EdgeWave.Sim;
using EdgeWave.Sim.Chip;
using EdgeWave.Sim.Faults;
using EdgeWave.Tests.Device;

namespace EdgeWave.Tests.RealBoards;

public class NamedBoardTests
{
    [Fact]
    public void A_PiEEG_gives_the_referential_channels_with_no_reset_pin_and_the_buss_own_chip_select()
    {
        var (board, clock, harness) = (RealBoard.PiEeg(), new VirtualClock(), new Harness(Montage.Of(Wiring.Referential), Wiring.Referential));
        var electrodes = new FaultyElectrodes(new WiredBoard(), harness, 0, 0);
        var chip = new Ads1299Emulator(clock, electrodes);
        chip.ResetPin.Write(PinValue.High);
        using var bus = new SelectingBus(chip, clock);
        var driver = new Ads1299Driver(bus, null, null, chip.DataReadyPulses, clock);
        int LeadOffASecondLater()
        {
            clock.Advance(VirtualClock.NanosecondsPerSecond);
            Assert.InRange(driver.Read(), 240, 251);
            return driver.LeadOffChannels;
        }

        Assert.Equal(StartResult.Started, driver.Start(board.ChipSettings()));
        Assert.Equal(0, LeadOffASecondLater());
        electrodes.Loose = [harness.LeadOf("reference").Value];
        Assert.Equal(0xFF, LeadOffASecondLater());
        Assert.Empty(chip.Violations);
        Assert.Equal("F7-T7 F7-C3 C3-P3 F8-T8 F8-C4 C4-P4", string.Join(' ', Enumerable.Range(0, board.Inputs.Montage.Count).Select(board.Inputs.Montage.Label)));
    }

    [Fact]
    public void An_FT232H_draws_a_warning_before_it_is_opened()
    {
        using var folder = new ScratchFolder();

        Outcome outcome = Outcome.OfEdgeWave("record", folder.PathOf("night.bdf"), "--ft232h", "--electrodes", "T7");

        Assert.Contains("needs SPI mode 1", outcome.Error, StringComparison.Ordinal);
    }

    // As Linux does, it lowers chip select for each transfer.
    private sealed class SelectingBus(Ads1299Emulator chip, VirtualClock clock) : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings => chip.Spi.ConnectionSettings;

        public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, new byte[buffer.Length]);

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            chip.ChipSelect.Write(PinValue.Low);
            chip.Spi.TransferFullDuplex(writeBuffer, readBuffer);
            clock.Advance(5000);
            chip.ChipSelect.Write(PinValue.High);
            clock.Advance(5000);
        }
    }
}
