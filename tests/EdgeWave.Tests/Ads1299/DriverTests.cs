using CsCheck;
using EdgeWave.Ads1299;
using EdgeWave.Sim.Chip;
using EdgeWave.Sim.Metering;
using EdgeWave.Tests.Sim.Chip;

namespace EdgeWave.Tests.Ads1299;

public class DriverTests
{
    [Theory]
    [InlineData(-0.025, true)]
    [InlineData(0.025, true)]
    [InlineData(-0.025, false)]
    public void Starting_reading_standby_and_restarting_break_no_rule_at_either_end_of_the_clock_range(double clockError, bool hasResetPin)
    {
        var bench = new Bench(new ChipOptions { ClockError = clockError });
        Ads1299Emulator chip = bench.Chip;
        bench.Driver = new Ads1299Driver(chip.Spi, chip.ChipSelect, hasResetPin ? chip.ResetPin : null, chip.DataReadyPulses, bench.Clock);

        bench.Started().RecordMicrovolts(10);
        bench.Driver.Standby();
        Assert.Equal(long.MaxValue, chip.NextConversionNanoseconds);
        bench.Started().RecordMicrovolts(10);

        Assert.Empty(chip.Violations);
    }

    [Fact]
    public void The_default_settings_write_the_datasheets_values()
    {
        Bench bench = new Bench().Started();

        Assert.Equal("3E96C0EC006060606060606060FFFFFFFF00000000000002", Convert.ToHexString([.. Enumerable.Range(0, 24).Select(bench.Register)]));
    }

    [Fact]
    public void Gain_rate_bias_reference_and_unused_channels_reach_the_registers()
    {
        Bench bench = new Bench().Started(new() { ChannelCount = 3, Gain = Gain.X8, DataRate = DataRate.Sps500, BiasDrive = false, CommonReference = true });

        Assert.Equal("3E95C0E00040404081818181810000070100000000200002", Convert.ToHexString([.. Enumerable.Range(0, 24).Select(bench.Register)]));
        Assert.Equal(500, bench.Chip.FramesPerSecond, 6);
    }

    [Fact]
    public void The_bias_inputs_and_the_direction_of_the_lead_off_current_can_be_chosen()
    {
        Bench bench = new Bench().Started(new() { BiasSenseChannels = 0x88, ReversedLeadOffChannels = 0x22 });

        Assert.Equal("8888FFFF22", Convert.ToHexString([.. Enumerable.Range(0x0D, 5).Select(bench.Register)]));
    }

    [Fact]
    public void Every_channel_of_any_chain_reads_its_own_voltage_and_lead_off_bit() =>
        Gen.Select(Gen.Int[1, 32], Gen.Int[-180_000, 180_000].Array[32], Gen.Int).Holds(60, drawn =>
        {
            (int channels, int[] microvolts, int open) = drawn;
            var bench = new Bench(new ChipOptions { IsIdeal = true, ChipCount = Ads1299Driver.ChipsFor(channels) })
            {
                Signal = (channel, _) => microvolts[channel],
                OpenChannels = open,
            };

            Assert.Equal(1, bench.Started(new() { ChannelCount = channels }).ReadNext());

            Assert.Equal((int)(open & ((1L << channels) - 1)), bench.Driver.LeadOffChannels);
            for (int channel = 0; channel < channels; channel++)
            {
                double expected = ((open >> channel) & 1) == 1 ? 0x7FFFFF : microvolts[channel] * Bench.CountsPerMicrovolt;
                Assert.Equal(expected, bench.Driver.Counts[channel], 1.5);
            }
        });

    [Fact]
    public void Compiled_for_nanoFramework_it_reads_eight_channels_in_210_instructions_and_holds_under_a_kilobyte()
    {
        (long instructions, long bytes, int[] counts) = MeteredFirmware.Run(static () =>
        {
            Bench bench = new Bench { Signal = (channel, _) => 1000 * (channel - 4) }.Started();
            bench.ReadNext();
            return (MeteredFirmware.WorkOf(() => bench.Driver.Fetch()).Instructions, NanoHeap.BytesByOwner(bench.Driver).Values.Sum(), bench.Driver.Counts);
        });

        Assert.Equal([-178957, -134218, -89478, -44739, 0, 44739, 89478, 134218], counts);
        Assert.InRange(instructions, 100, 210);
        Assert.InRange(bytes, 300, 1024);
    }

    [Fact]
    public void A_late_read_gets_the_newest_frame_and_says_how_many_passed()
    {
        Bench bench = new Bench { Signal = (_, frame) => frame }.Started();
        double before = bench.RecordMicrovolts(6)[^1];
        Assert.Equal(0, bench.Driver.Read());

        bench.Clock.WaitMicroseconds(7 * 4000);

        Assert.Equal(7, bench.Driver.Read());
        Assert.Equal(before + 7, bench.Driver.Counts[0] / Bench.CountsPerMicrovolt, 0.05);
    }

    [Fact]
    public void Lead_off_bits_follow_the_electrodes_from_frame_to_frame()
    {
        Bench bench = new Bench().Started();
        int[] open = [0, 0, 0x10, 0x10, 0x01, 0, 0xFF, 0];

        Assert.Equal(open, open.Select(channels =>
        {
            bench.OpenChannels = channels;
            bench.ReadNext();
            return bench.Driver.LeadOffChannels;
        }).ToArray());
    }

    [Fact]
    public void Polling_the_pin_gives_each_frame_once()
    {
        var bench = new Bench();
        bench.Driver = new Ads1299Driver(bench.Chip.Spi, bench.Chip.ChipSelect, null, new PolledDataReady(bench.Chip.DataReadyPin), bench.Clock);
        bench.Started();

        Assert.Equal([0, 1, 0, 1], [bench.Driver.Read(), bench.ReadNext(), bench.Driver.Read(), bench.ReadNext()]);
    }

    [Fact]
    public void A_garbled_frame_is_refused_and_the_next_is_good()
    {
        Bench bench = new Bench().Started();
        bench.Chip.GarbledReads = 1;

        Assert.Equal([-1, 1], [bench.ReadNext(), bench.ReadNext()]);
        Assert.Empty(bench.Chip.Violations);
    }

    [Fact]
    public void A_chain_that_lacks_its_second_chip_gives_no_good_frame()
    {
        var bench = new Bench();
        bench.Driver = new Ads1299Driver(bench.Chip.Spi, bench.Chip.ChipSelect, null, bench.Chip.DataReadyPulses, bench.Clock, chipCount: 2);

        Assert.Equal(-1, bench.Started().ReadNext());
    }

    [Theory]
    [InlineData(4, 4, StartResult.Started)]
    [InlineData(4, 5, StartResult.TooFewChannels)]
    [InlineData(6, 6, StartResult.Started)]
    [InlineData(8, 9, StartResult.TooFewChannels)]
    public void The_id_tells_how_many_channels_the_part_has(int channelsOnChip, int wanted, StartResult expected) =>
        Assert.Equal(expected, new Bench(new ChipOptions { ChannelsPerChip = channelsOnChip }).Driver.Start(new() { ChannelCount = wanted }));

    [Fact]
    public void A_dead_chip_is_reported_and_starts_once_it_is_back()
    {
        var bench = new Bench();
        bench.Chip.IsStalled = true;
        Assert.Equal(StartResult.NoChip, bench.Driver.Start(new()));

        bench.Chip.IsStalled = false;
        Assert.Equal(1, bench.Started().ReadNext());
    }

    [Fact]
    public void A_chip_that_reset_itself_falls_silent_until_it_is_started_again()
    {
        Bench bench = new Bench().Started();
        bench.Chip.Reset();
        bench.Clock.WaitMicroseconds(100_000);

        Assert.Equal(0, bench.Driver.Read());
        Assert.False(bench.Driver.IsConfigured());
        Assert.Equal(1, bench.Started().ReadNext());
        Assert.Empty(bench.Chip.Violations);
    }

    [Fact]
    public void Reading_back_notices_a_changed_register_but_not_an_open_electrode()
    {
        Bench bench = new Bench { OpenChannels = 0x81 }.Started();
        bench.ReadNext();
        Assert.True(bench.Driver.IsConfigured());

        bench.Chip.Corrupt(0x08, 0x61);
        Assert.False(bench.Driver.IsConfigured());
    }

    [Fact]
    public void The_test_signal_is_a_square_wave_of_1875_microvolts_and_256_frames()
    {
        double[] wave = new Bench().Started(new() { Input = ChannelInput.TestSignal }).RecordMicrovolts(600);

        Assert.Equal(1875, wave.Order().ElementAt(450), 0.05);
        Assert.Equal(wave[10..138].Select(sample => Math.Round(-sample)), wave[138..266].Select(sample => Math.Round(sample)));
    }
}
