using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Alarms;

public class AlarmTests
{
    private readonly ScriptedBoard _board = new();
    private readonly Phone _phone;

    public AlarmTests()
    {
        _phone = new Phone(_board);
        _board.Run(20);
    }

    [Fact]
    public void An_alarm_outlasts_its_seizure_and_is_repeated_each_second_until_acknowledged()
    {
        Seize(30);
        _board.EndSeizure();
        _phone.Heard.Clear();
        _board.Run(1000);

        Assert.Equal(DeviceState.Alarm, _phone.Status.State);
        Assert.InRange(_phone.Heard.Count(message => AlertReport.Read(message) is not null), 999, 1001);
        Assert.Equal((AlertMarks.None, SeizureKind.Focal, Regions.LeftTemporal, 38), (_phone.Alert.Flags, _phone.Alert.Kind, _phone.Alert.Origin, _phone.Alert.DurationSeconds));
        Assert.Equal(ResultCode.Ok, _phone.Acknowledge());
        Assert.Equal(DeviceState.Ok, _phone.Status.State);
    }

    [Fact]
    public void The_caregiver_hears_within_a_tenth_of_a_second()
    {
        Seize(0.1);

        Assert.Equal((DeviceState.Alarm, ScriptedBoard.LatencySeconds), (_phone.Status.State, _phone.Alert.SinceOnsetSeconds));
    }

    [Fact]
    public void An_acknowledged_seizure_is_a_warning_and_sounds_again_five_minutes_after_its_onset()
    {
        Seize(10);
        int first = _phone.Alert.Number;
        _phone.Acknowledge();
        _board.RunUntil(20 - ScriptedBoard.LatencySeconds + 299);
        Assert.Equal((DeviceState.Warning, AlertMarks.Ongoing | AlertMarks.Acknowledged), (_phone.Status.State, _phone.Alert.Flags));

        _board.Run(2);

        Assert.Equal((DeviceState.Alarm, AlertMarks.Ongoing | AlertMarks.Escalated, first), (_phone.Status.State, _phone.Alert.Flags, _phone.Alert.Alarm));
        Assert.Equal(ResultCode.NotFound, _phone.Tell(CommandBytes.Acknowledge(_phone.NextToken, first)));
        Assert.Equal(ResultCode.Ok, _phone.Acknowledge());
        _board.Run(600);
        Assert.Equal(DeviceState.Warning, _phone.Status.State);
    }

    [Fact]
    public void Lead_off_during_an_alarm_keeps_the_alarm_and_it_escalates_since_nobody_saw_it_end()
    {
        Seize(20);
        _board.Fault = FaultCause.LeadOff;
        _board.EndSeizure();
        _board.Run(300);

        Assert.Equal((DeviceState.Alarm, FaultCause.LeadOff, AlertMarks.Escalated), (_phone.Status.State, _phone.Status.Cause, _phone.Alert.Flags));
        _phone.Acknowledge();
        Assert.Equal(DeviceState.Fault, _phone.Status.State);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_a_power_loss_an_end_that_lead_off_hid_escalates_unless_the_signal_had_come_back_calm(bool hasSignalReturned)
    {
        Seize(20);
        _board.Fault = FaultCause.LeadOff;
        _board.EndSeizure();
        _board.Run(10);
        _board.Fault = hasSignalReturned ? FaultCause.None : FaultCause.LeadOff;
        _board.Run(10);

        _board.Fault = FaultCause.None;
        _phone.RestartDevice(10);
        _phone.RestartDevice(300);

        Assert.Equal((DeviceState.Alarm, !hasSignalReturned), (_phone.Status.State, _phone.Alert.Flags.HasFlag(AlertMarks.Escalated)));
    }

    [Fact]
    public void An_answer_to_the_first_seizure_does_not_clear_the_second()
    {
        Seize(20);
        int first = _phone.Alert.Number;
        Seize(2);

        Assert.Equal(ResultCode.NotFound, _phone.Tell(CommandBytes.Acknowledge(_phone.NextToken, first)));
        Assert.Equal(DeviceState.Alarm, _phone.Status.State);
        Assert.Equal(first, Assert.Single(_phone.Download(EventKind.SeizureEnded)).Value);
    }

    [Fact]
    public void A_seizure_after_an_unanswered_long_one_keeps_its_tone_and_still_sounds_again_at_five_minutes()
    {
        SeizeAfterAnUnansweredLongSeizure();
        AlertReport second = _phone.Alert;
        Assert.Equal(AlertMarks.Ongoing | AlertMarks.Escalated, second.Flags);
        _phone.Acknowledge();
        _board.Run(270);
        Assert.Equal(DeviceState.Warning, _phone.Status.State);

        _board.Run(30);

        Assert.Equal((DeviceState.Alarm, second.Alarm), (_phone.Status.State, _phone.Alert.Alarm));
        Assert.Equal(_phone.Download(EventKind.Alarm).Select(entry => entry.Number), _phone.Download(EventKind.Escalated).Select(entry => entry.Value));
    }

    [Fact]
    public void The_tone_of_an_earlier_unanswered_seizure_survives_a_power_loss_but_not_an_answer()
    {
        SeizeAfterAnUnansweredLongSeizure();
        int second = _phone.Alert.Number;
        _board.EndSeizure();
        Restart();
        Assert.Equal((second, second, AlertMarks.Restarted | AlertMarks.Escalated), (_phone.Alert.Number, _phone.Alert.Alarm, _phone.Alert.Flags));

        _phone.Acknowledge();
        Seize(10);
        _board.EndSeizure();
        Restart();

        Assert.Equal(AlertMarks.Restarted, _phone.Alert.Flags);
    }

    [Theory]
    [InlineData(false, false, 1)]
    [InlineData(true, false, 0)]
    [InlineData(false, true, 0)]
    public void An_alarm_escalates_after_a_power_loss_unless_its_seizure_was_seen_to_end_or_it_was_answered(bool hasEnded, bool isAnswered, int escalations)
    {
        Seize(20);
        _board.EndSeizure();
        _board.Run(hasEnded ? 1 : 0);
        Restart();
        if (isAnswered)
        {
            _phone.Acknowledge();
        }

        _board.Run(700);

        LogEvent alarm = Assert.Single(_phone.Download(EventKind.Alarm));
        Assert.Equal(
            Enumerable.Repeat((alarm.Number, alarm.Channels, 300), escalations),
            _phone.Download(EventKind.Escalated).Select(entry => (entry.Value, entry.Channels, entry.Seconds)));
        Assert.Equal(isAnswered ? DeviceState.Ok : DeviceState.Alarm, _phone.Status.State);
    }

    [Theory]
    [InlineData(20, AlertMarks.Restarted)]
    [InlineData(320, AlertMarks.Restarted | AlertMarks.Escalated)]
    public void An_unanswered_alarm_sounds_again_after_power_losses_with_the_same_numbers(int seconds, AlertMarks flags)
    {
        Seize(seconds);
        AlertReport before = _phone.Alert;
        _board.EndSeizure();
        Restart();
        Restart();

        Assert.Equal(DeviceState.Alarm, _phone.Status.State);
        Assert.Equal((before.Number, before.Alarm, before.Kind, flags), (_phone.Alert.Number, _phone.Alert.Alarm, _phone.Alert.Kind, _phone.Alert.Flags));
        _phone.Acknowledge();
        Restart();
        Assert.Equal(DeviceState.Ok, _phone.Status.State);
    }

    [Fact]
    public void A_mute_ends_by_itself()
    {
        Assert.Equal(ResultCode.Ok, _phone.Tell(CommandBytes.Mute(1, 600)));
        _board.Run(100);
        Assert.Equal((DeviceState.Muted, 500), (_phone.Status.State, _phone.Status.MuteSeconds));

        _board.Run(501);

        Assert.Equal((DeviceState.Ok, 0), (_phone.Status.State, _phone.Status.MuteSeconds));
    }

    [Fact]
    public void A_mute_hides_no_warning_fault_or_alarm()
    {
        _phone.Tell(CommandBytes.Mute(1, 600));

        _board.IsWarning = true;
        _board.Run(1);
        Assert.Equal(DeviceState.Warning, _phone.Status.State);
        _board.Fault = FaultCause.Flat;
        _board.Run(1);
        Assert.Equal(DeviceState.Fault, _phone.Status.State);
        Seize(1);
        Assert.Equal((DeviceState.Alarm, StatusMarks.Muted | StatusMarks.SeizureOngoing), (_phone.Status.State, _phone.Status.Flags));
    }

    [Fact]
    public void A_test_alarm_sounds_is_not_logged_as_a_seizure_and_gives_way_to_a_real_one()
    {
        Assert.Equal(ResultCode.Ok, _phone.Tell(CommandBytes.TestAlarm(1)));
        Assert.Equal((DeviceState.Alarm, AlertMarks.Test), (_phone.Status.State, _phone.Alert.Flags));
        Assert.Empty(_phone.Download(EventKind.Alarm));

        Seize(1);

        Assert.Equal(AlertMarks.Ongoing, _phone.Alert.Flags);
        Assert.Equal(ResultCode.Busy, _phone.Tell(CommandBytes.TestAlarm(2)));
    }

    [Fact]
    public void Each_discharge_is_logged_once_at_its_onset_even_when_the_next_follows_at_once()
    {
        var discharge = _board.Attendant.Sensor.Discharge;
        (discharge.Number, discharge.IsOngoing, discharge.OnsetSecond, discharge.DurationSeconds, discharge.Channels) = (1, true, 17, 3, 0x11);
        _board.Run(1);
        (discharge.Number, discharge.OnsetSecond, discharge.DurationSeconds) = (2, 21, 1);
        _board.Run(3);
        (discharge.IsOngoing, discharge.DurationSeconds, discharge.Channels) = (false, 4, 0xFF);
        _board.Run(1);

        Assert.Equal([(17, 3, 0x11), (21, 4, 0xFF)], _phone.Download(EventKind.Discharge).Select(entry => (entry.Time, entry.Seconds, entry.Channels)));
        Assert.Equal(DeviceState.Ok, _phone.Status.State);
    }

    private void Seize(double seconds)
    {
        _board.BeginSeizure();
        _board.Run(seconds);
    }

    private void SeizeAfterAnUnansweredLongSeizure()
    {
        Seize(320);
        _board.EndSeizure();
        _board.Run(30);
        Seize(10);
    }

    private void Restart() => _phone.RestartDevice(5);
}
