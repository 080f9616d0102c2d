using EdgeWave.Ads1299;
using EdgeWave.Device.Ports;
using EdgeWave.Esp32.Acquisition;

namespace EdgeWave.Tests.Esp32;

public class PacedPulseCounterTests
{
    [Theory]
    [InlineData(3900)]
    [InlineData(4000)]
    [InlineData(4100)]
    public void No_pulse_is_ever_seen_late_however_unevenly_it_is_polled(int frameMicroseconds)
    {
        var platform = new Platform(frameMicroseconds);
        var paced = new PacedPulseCounter(platform, platform);
        var random = new Random(1);

        for (int poll = 0; poll < 100_000; poll++)
        {
            platform.WaitMicroseconds(random.Next(50) == 0 ? random.Next(12_000) : random.Next(300));
            Assert.Equal(platform.Pulses, paced.Read());
        }
    }

    [Fact]
    public void Forty_polls_a_frame_cost_at_most_four_readings()
    {
        var platform = new Platform(4000);
        var paced = new PacedPulseCounter(platform, platform);

        while (paced.Read() < 1000)
        {
            platform.WaitMicroseconds(100);
        }

        Assert.InRange(platform.Readings, 1000, 4000);
    }

    [Theory]
    [InlineData(-32_767)]
    [InlineData(32_767)]
    public void A_reading_torn_by_the_hardwares_carry_is_not_passed_on(int error)
    {
        var platform = new Platform(4000);
        var paced = new PacedPulseCounter(platform, platform);
        platform.WaitMicroseconds(32_766 * 4000);
        paced.Read();

        platform.WaitMicroseconds(4000);
        platform.NextError = error;

        Assert.Equal(32_767, paced.Read());
    }

    private sealed class Platform(int frameMicroseconds) : IPulseCounter, IClock
    {
        private long _now;

        public int Pulses => (int)(_now / frameMicroseconds);

        public int Readings { get; private set; }

        public int NextError { get; set; }

        public long Microseconds() => _now;

        public void WaitMicroseconds(int microseconds) => _now += microseconds;

        public int Read()
        {
            int reading = Pulses + NextError;
            NextError = 0;
            Readings++;
            return reading;
        }
    }
}
