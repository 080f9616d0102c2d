using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Device;

/// <summary>Failures that raise no error by themselves.</summary>
public class SilentFailureTests
{
    private readonly VirtualBoard _board = new WiredBoard().Board;

    [Fact]
    public void A_stuck_loop_is_restarted_within_six_seconds_and_the_alarm_that_was_sounding_comes_back()
    {
        var eeg = new SyntheticEeg(Montage.Wearable(), 100, 1, Pattern.Of(PatternKind.TemporalSeizure, Montage.Wearable(), 45, 30, 1));
        using var session = new ReplaySession(eeg, Options("hang@80") with { AcknowledgeAfterSeconds = null });
        session.RunUntil(80);
        Wearable stuck = session.Board.Device;
        Assert.Equal((DeviceState.Alarm, FaultCause.None), (session.Board.State, session.Board.Cause));

        session.RunUntil(86);

        Assert.NotSame(stuck, session.Board.Device);
        Assert.Equal((DeviceState.Alarm, FaultCause.Restarted), (session.Board.State, session.Board.Cause));
        Assert.Single(new Phone(session.Board).Download(EventKind.Error));
    }

    [Theory]
    [InlineData("hang@40", "restarted")]
    [InlineData("hang@40+2", "dropped-frames")]
    [InlineData("spi-failure@40+10", "chip")]
    public void The_fault_is_shown_by_its_cause_and_the_device_arms_again(string fault, string cause)
    {
        ReplayResult result = Replayer.Run(new SyntheticEeg(Montage.Wearable(), 130, 1), Options(fault));

        Assert.Equal([cause], result.States.Select(change => change.Cause).OfType<string>().Distinct());
        Assert.Equal("ok", result.States[^1].State);
        Assert.Empty(result.AlarmTimes);
    }

    [Fact]
    public void A_failed_transfer_is_a_lost_frame_and_soon_a_chip_fault()
    {
        _board.Run(30);
        _board.Chip.IsSpiFailing = true;

        _board.Run(0.2);

        Assert.Equal(FaultCause.Chip, _board.Cause);
        Assert.InRange(_board.Device.LostFrames, 25, 100);
    }

    [Fact]
    public void The_external_watchdog_is_fed_each_second_but_only_by_a_loop_that_runs()
    {
        _board.Run(10);
        _board.Chip.IsStalled = true;
        _board.Run(10);
        Assert.InRange(_board.Seconds - _board.WatchdogFedAtSeconds, 0, 1.5);

        _board.IsHung = true;
        _board.Run(3);

        Assert.InRange(_board.Seconds - _board.WatchdogFedAtSeconds, 3, 4.5);
    }

    [Theory]
    [InlineData(1, FaultCause.None)]
    [InlineData(5, FaultCause.DroppedFrames)]
    public void Losing_a_tenth_of_the_frames_for_long_is_a_fault_until_it_stops(int gapsPerSecond, FaultCause cause)
    {
        _board.Run(30);
        for (int gap = 0; gap < 20 * gapsPerSecond; gap++)
        {
            _board.Clock.WaitMicroseconds(24_000);
            _board.Run((1.0 / gapsPerSecond) - 0.024);
            Assert.True(_board.Cause == FaultCause.None || gap > 10 * gapsPerSecond);
        }

        Assert.Equal(cause, _board.Cause);
        _board.Run(7);
        Assert.Equal(DeviceState.Ok, _board.State);
    }

    private static ReplayOptions Options(string fault) => new(new DetectorSettings(Profile.Wearable, Montage.Wearable())) { Faults = [Fault.Parse(fault)] };
}
