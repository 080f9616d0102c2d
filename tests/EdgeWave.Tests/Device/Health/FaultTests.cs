using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Health;

public class FaultTests
{
    private readonly ScriptedBoard _board = new();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3300, 0)]
    [InlineData(3650, 20)]
    [InlineData(4199, 99)]
    [InlineData(4400, 100)]
    public void The_charge_is_in_the_status_and_the_battery_service(int millivolts, int percent)
    {
        _board.BatteryMillivolts = millivolts;
        var phone = new Phone(_board);
        _board.Run(2);

        Assert.Equal((percent, percent), (phone.Status.BatteryPercent, _board.Radio.BatteryPercent));
    }

    [Fact]
    public void A_low_battery_is_a_fault_that_ignores_a_dip_does_not_flicker_and_stops_no_alarm()
    {
        Assert.Equal(FaultCause.None, CauseAfter(3800, 30));
        Assert.Equal(FaultCause.None, CauseAfter(3300, 1));
        Assert.Equal(FaultCause.LowBattery, CauseAfter(3550, 30));
        Assert.Equal(FaultCause.LowBattery, CauseAfter(3650, 30));

        _board.BeginSeizure();
        _board.Run(1);

        Assert.Equal(DeviceState.Alarm, _board.State);
        Assert.Equal(FaultCause.None, CauseAfter(3800, 30));
    }

    [Fact]
    public void A_loose_electrode_does_not_flood_the_log()
    {
        for (int flicker = 0; flicker < 300; flicker++)
        {
            _board.Fault = flicker % 2 == 0 ? FaultCause.LeadOff : FaultCause.None;
            _board.Run(2);
        }

        List<LogEvent> faults = new Phone(_board).Download(EventKind.Fault);

        Assert.InRange(faults.Count, 30, 42);
        Assert.Equal(((int)FaultCause.LeadOff, 0), (faults[0].Detail, faults[^1].Detail));
    }

    private FaultCause CauseAfter(int millivolts, int seconds)
    {
        _board.BatteryMillivolts = millivolts;
        _board.Run(seconds);
        return _board.Cause;
    }
}
