using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Sensing;
using EdgeWave.Sim;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Tests.Device.Sensing;

/// <summary>The chip converts a ramp, so each frame tells its own number.</summary>
public class FrameClockTests
{
    private const int Speed = 500_000;

    [Theory]
    [InlineData(-0.025)]
    [InlineData(0)]
    [InlineData(0.0137)]
    [InlineData(0.025)]
    public void Once_locked_it_loses_no_frame_and_asks_the_counter_a_few_times_a_second(double clockError)
    {
        var rig = new Rig(clockError);
        rig.Run(10);
        (rig.Readings, rig.Lost) = (0, 0);

        rig.Run(60);

        Assert.Equal((0, 0), (rig.Lost, rig.Miscounts));
        Assert.InRange(rig.Readings, 60, 60 * 8);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Wherever_the_loop_is_held_up_every_lost_frame_is_counted(bool locks)
    {
        var chance = new Random(1);
        var rig = new Rig(0.01, locks) { HeldUpMicroseconds = () => chance.Next(200) switch { 0 => chance.Next(12_000), 1 => chance.Next(300_000), _ => 0 } };

        rig.Run(120);

        Assert.Equal(0, rig.Miscounts);
        Assert.InRange(rig.Lost, 2000, 20_000);
    }

    [Fact]
    public void It_follows_an_oscillator_that_drifts_as_it_warms()
    {
        var rig = new Rig(0) { DriftPerSecond = 20e-6 };
        rig.Run(10);
        rig.Lost = 0;

        rig.Run(200);

        Assert.Equal((0, 0), (rig.Lost, rig.Miscounts));
    }

    [Fact]
    public void A_reading_that_misses_the_counters_carry_loses_nothing()
    {
        var rig = new Rig(0);
        rig.Run(10);
        (rig.Lost, rig.NextReadingError) = (0, -32_767);

        rig.Run(5);

        Assert.Equal((0, 0, 0), (rig.NextReadingError, rig.Lost, rig.Miscounts));
    }

    private sealed class Rig : IElectrodes, IPulseCounter, IClock
    {
        private const int CountsPerFrame = 40;

        private readonly VirtualClock _clock = new();
        private readonly Ads1299Emulator _chip;
        private readonly Ads1299Driver _driver;
        private readonly FrameClock _frames;
        private int _seen;
        private int _lastCounts;

        public Rig(double clockError, bool locks = true)
        {
            _chip = new Ads1299Emulator(_clock, this, new ChipOptions { ClockError = clockError, IsIdeal = true });
            _driver = new Ads1299Driver(_chip.Spi, _chip.ChipSelect, _chip.ResetPin, this, _clock);
            _frames = new FrameClock(new Hardware { Chip = _driver, Clock = this, CountsEveryPulse = locks }, Speed);
            Assert.Equal(StartResult.Started, _driver.Start(new Ads1299Settings()));
            _frames.Restart();
        }

        public Func<int> HeldUpMicroseconds { get; init; } = () => 0;

        /// <summary>Of the board's clock against the chip's.</summary>
        public double DriftPerSecond { get; init; }

        public int NextReadingError { get; set; }

        public int Readings { get; set; }

        public int Lost { get; set; }

        public int Miscounts { get; private set; }

        public void Run(double seconds)
        {
            for (double end = _clock.Seconds + seconds; _clock.Seconds < end;)
            {
                if (_frames.Read() is > 0 and int conversions)
                {
                    // The chip's filter takes a few frames to follow the ramp.
                    Miscounts += ++_seen > 5 && Math.Round((double)(_driver.Counts[0] - _lastCounts) / CountsPerFrame) != conversions ? 1 : 0;
                    (Lost, _lastCounts) = (Lost + conversions - 1, _driver.Counts[0]);
                    _clock.WaitMicroseconds(1000 + HeldUpMicroseconds());
                }
            }
        }

        public int Sample(long frame, Span<float> microvolts)
        {
            microvolts[0] = (float)(frame * CountsPerFrame * 1000.0 / Sampling.CountsPerMillivolt);
            return 0;
        }

        public int Read()
        {
            _clock.WaitMicroseconds(80 + HeldUpMicroseconds());
            int count = _chip.DataReadyPulses.Read() + NextReadingError;
            (Readings, NextReadingError) = (Readings + 1, 0);
            _clock.WaitMicroseconds(990 + HeldUpMicroseconds());
            return count;
        }

        public long Microseconds()
        {
            _clock.WaitMicroseconds(100);
            return (long)(_clock.Seconds * 1e6 * (1 + (DriftPerSecond * _clock.Seconds / 2)));
        }

        public void WaitMicroseconds(int microseconds) => _clock.WaitMicroseconds(microseconds);
    }
}
