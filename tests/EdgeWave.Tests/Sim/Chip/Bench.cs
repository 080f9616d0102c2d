using EdgeWave.Ads1299;
using EdgeWave.Sim;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Tests.Sim.Chip;

/// <summary>An emulated chip with a signal generator on its inputs and the driver on its bus.</summary>
internal sealed class Bench : IElectrodes
{
    public const double CountsPerMicrovolt = 24 * 8388608 / 4.5e6;

    public Bench(ChipOptions options = null, System.Device.Spi.SpiConnectionSettings bus = null)
    {
        Chip = new Ads1299Emulator(Clock, this, options ?? new ChipOptions { IsIdeal = true }, bus);
        Driver = Chip.CreateDriver();
    }

    public VirtualClock Clock { get; } = new();

    public Ads1299Emulator Chip { get; }

    public Ads1299Driver Driver { get; set; }

    /// <summary>Microvolts by channel and frame.</summary>
    public Func<int, long, double> Signal { get; set; } = (_, _) => 0;

    public int OpenChannels { get; set; }

    public int Sample(long frame, Span<float> microvolts)
    {
        for (int channel = 0; channel < microvolts.Length; channel++)
        {
            microvolts[channel] = (float)Signal(channel, frame);
        }

        return OpenChannels;
    }

    public Bench Started(Ads1299Settings settings = null)
    {
        Assert.Equal(StartResult.Started, Driver.Start(settings ?? new Ads1299Settings { ChannelCount = Driver.Counts.Length }));
        return this;
    }

    public int ReadNext()
    {
        Clock.AdvanceTo(Chip.NextConversionNanoseconds);
        return Driver.Read();
    }

    public double[] RecordMicrovolts(int frames, int channel = 0) => [.. Enumerable.Range(0, frames).Select(_ =>
    {
        Assert.Equal(1, ReadNext());
        return Driver.Counts[channel] / CountsPerMicrovolt;
    })];

    /// <summary>Talks to the chip past the driver, then leaves it time to act.</summary>
    public byte[] Send(params byte[] bytes)
    {
        byte[] reply = new byte[bytes.Length];
        Chip.ChipSelect.Write(false);
        Chip.Spi.TransferFullDuplex(bytes, reply);
        Clock.WaitMicroseconds(10);
        return reply;
    }

    public byte Register(int address) => Send((byte)(0x20 + address), 0, 0)[2];
}
