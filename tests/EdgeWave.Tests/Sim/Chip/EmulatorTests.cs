using System.Device.Spi;
using EdgeWave.Ads1299;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Tests.Sim.Chip;

public class EmulatorTests
{
    private const byte Standby = 0x04, Reset = 0x06, Start = 0x08, Stop = 0x0A, Rdatac = 0x10, Sdatac = 0x11, Rdata = 0x12;

    [Fact]
    public void Registers_cannot_be_read_or_written_until_continuous_mode_is_left()
    {
        Bench bench = Powered();
        Assert.Equal(0, bench.Register(0));
        bench.Send(0x45, 0, 0);
        bench.Send(Sdatac);

        Assert.Equal([0x3E, 0x61], [bench.Register(0), bench.Register(5)]);
        AssertBroke(bench, "SDATAC");
    }

    [Fact]
    public void A_command_before_the_power_on_time_is_lost()
    {
        var bench = new Bench();
        bench.Clock.WaitMicroseconds(127_000);
        bench.Send(Sdatac);
        AssertBroke(bench, "too soon");

        bench.Clock.WaitMicroseconds(2000);
        Assert.Equal(0, bench.Register(0));
    }

    [Fact]
    public void A_command_straight_after_reset_is_lost()
    {
        Bench bench = Powered();
        bench.Send(Reset, Sdatac);

        AssertBroke(bench, "too soon");
        Assert.Equal(0, bench.Register(0));
    }

    [Theory]
    [InlineData(SpiMode.Mode0, 1_000_000, "mode 1")]
    [InlineData(SpiMode.Mode1, 8_000_000, "under 4 clocks apart")]
    public void The_driver_fails_on_a_bus_with_the_wrong_mode_or_speed(SpiMode mode, int clockHz, string rule)
    {
        var bench = new Bench(bus: new SpiConnectionSettings(0) { Mode = mode, ClockFrequency = clockHz });

        Assert.Equal(StartResult.NoChip, bench.Driver.Start(new()));
        AssertBroke(bench, rule);
    }

    [Theory]
    [InlineData(new byte[] { Rdata, 0xFF, 0xFF }, "no command")]
    [InlineData(new byte[] { 0x45, 0, 0x70 }, "may not hold")]
    [InlineData(new byte[] { Standby, Rdata }, "standby")]
    [InlineData(new byte[] { Start }, "reference")]
    public void Wrong_traffic_is_listed(byte[] bytes, string rule)
    {
        Bench bench = Powered();
        bench.Send(Sdatac);
        bench.Send(bytes);

        AssertBroke(bench, rule);
    }

    [Fact]
    public void Pins_must_keep_their_times()
    {
        Bench bench = Powered();
        bench.Chip.ChipSelect.Write(false);
        bench.Chip.Spi.WriteByte(Sdatac);
        bench.Chip.ChipSelect.Write(true);
        bench.Chip.ChipSelect.Write(false);
        bench.Chip.ResetPin.Write(false);
        bench.Chip.ResetPin.Write(true);

        Assert.Equal(["CS rose", "CS was ", "RESET w"], bench.Chip.Violations.Select(rule => rule[..7]));
    }

    [Theory]
    [InlineData(Rdatac, false)]
    [InlineData(Rdata, true)]
    public void A_read_across_the_next_conversion_is_torn_in_continuous_mode_only(byte command, bool isWhole)
    {
        Bench bench = new Bench { Signal = (_, _) => 1000 }.Started();
        bench.Send(command == Rdatac ? Rdatac : (byte)0);
        bench.Clock.AdvanceTo(bench.Chip.NextConversionNanoseconds + 3_970_000);

        byte[] frame = bench.Send(command == Rdata ? [Rdata, .. new byte[27]] : new byte[27])[^27..];

        Assert.Equal(isWhole, Convert.ToHexString(frame) == "C00000" + string.Concat(Enumerable.Repeat("00AEC3", 8)));
        Assert.Equal(isWhole, bench.Chip.Violations.Count == 0);
    }

    [Fact]
    public void The_first_frame_comes_16_ms_after_start_and_one_more_after_stop()
    {
        Bench bench = new Bench().Started();
        Assert.Equal(16.0, (bench.Chip.NextConversionNanoseconds - bench.Clock.Nanoseconds) / 1e6, 0.01);

        bench.Send(Stop);
        bench.Clock.WaitMicroseconds(1_000_000);
        Assert.Equal(1, bench.Driver.Read());
    }

    [Fact]
    public void A_clock_2_percent_fast_gives_255_frames_a_second()
    {
        Bench bench = new Bench(new ChipOptions { ClockError = 0.02 }).Started();
        bench.ReadNext();
        bench.Clock.WaitMicroseconds(10_000_000);

        Assert.Equal(2550, bench.Driver.Read());
    }

    [Theory]
    [InlineData(10, 0.992)]
    [InlineData(30, 0.931)]
    [InlineData(50, 0.819)]
    [InlineData(60, 0.748)]
    [InlineData(65, 0.711)]
    [InlineData(100, 0.434)]
    public void The_gain_falls_as_that_of_the_datasheets_sinc3_filter(int hertz, double gain)
    {
        Bench bench = new Bench { Signal = (_, frame) => 100 * Math.Sin(Math.Tau * hertz * frame / 250) }.Started();

        Assert.Equal(gain, Math.Sqrt(2 * bench.RecordMicrovolts(260)[10..].Average(sample => sample * sample)) / 100, 0.02);
    }

    [Fact]
    public void Codes_clip_at_full_scale()
    {
        Bench bench = new Bench { Signal = (channel, _) => channel == 0 ? 190_000 : -1e9 }.Started();
        bench.ReadNext();

        Assert.Equal([0x7FFFFF, -0x800000], bench.Driver.Counts[..2]);
    }

    [Fact]
    public void Shorted_inputs_show_an_offset_and_the_datasheets_noise()
    {
        double[] samples = new Bench(new ChipOptions()) { Signal = (_, _) => 5000 }.Started(new() { Input = ChannelInput.Shorted }).RecordMicrovolts(2500);

        double offset = samples.Average();
        Assert.InRange(Math.Abs(offset), 1, 60);
        Assert.Equal(0.14, Math.Sqrt(samples.Average(sample => Math.Pow(sample - offset, 2))), 0.01);
    }

    [Fact]
    public void An_open_electrode_is_not_reported_unless_detection_is_on()
    {
        Bench bench = new Bench { OpenChannels = 1 }.Started(new() { LeadOffDetection = false });
        bench.ReadNext();

        Assert.Equal(0, bench.Driver.LeadOffChannels);
    }

    private static Bench Powered()
    {
        var bench = new Bench();
        bench.Clock.WaitMicroseconds(130_000);
        return bench;
    }

    private static void AssertBroke(Bench bench, string rule) =>
        Assert.Contains(bench.Chip.Violations, violation => violation.Contains(rule, StringComparison.Ordinal));
}
