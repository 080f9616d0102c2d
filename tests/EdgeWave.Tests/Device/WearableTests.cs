using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device;

public class WearableTests
{
    [Fact]
    public void The_device_is_armed_within_30_seconds_and_breaks_no_rule_of_the_chip()
    {
        VirtualBoard board = new WiredBoard().Board;
        var states = new List<DeviceState>();
        board.StateChanged += (state, _) => states.Add(state);

        board.PowerOn();
        Assert.InRange(board.Seconds, 0.2, 1);
        board.RunUntil(30);

        Assert.Equal([DeviceState.WarmingUp, DeviceState.Ok], states);
        Assert.Equal(0, board.Device.LostFrames);
        Assert.Empty(board.Chip.Violations);
    }

    [Fact]
    public void A_chip_that_resets_is_a_fault_and_is_set_up_again_with_the_detectors_clock_kept()
    {
        VirtualBoard board = new WiredBoard().Board;
        board.RunUntil(30);
        double lag = board.Seconds - board.Device.Detector.Seconds;

        board.Chip.Reset();
        board.Run(1);
        Assert.Equal((DeviceState.Fault, FaultCause.Chip), (board.State, board.Cause));
        board.RunUntil(40);

        Assert.Equal(DeviceState.Ok, board.State);
        Assert.Equal(lag, board.Seconds - board.Device.Detector.Seconds, tolerance: 0.5);
    }

    [Fact]
    public void A_seizure_reaches_the_caregiver_who_acknowledges_it()
    {
        var board = new ScriptedBoard();
        var phone = new VirtualCaregiver(board);
        board.Run(20);
        board.BeginSeizure();
        board.Run(1);
        Assert.Equal(DeviceState.Alarm, phone.Status.State);

        board.EndSeizure();
        board.Run(20);

        Assert.Equal(DeviceState.Ok, phone.Status.State);
        Assert.Equal(
            [EventKind.Started, EventKind.Alarm, EventKind.SeizureEnded, EventKind.Acknowledged, EventKind.Clip],
            phone.Events.Select(entry => entry.Kind));
    }
}
