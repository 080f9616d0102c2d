using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Alarms;

public class BuzzerAndButtonTests
{
    private readonly ScriptedBoard _board = new();

    public BuzzerAndButtonTests() => _board.Run(10);

    [Fact]
    public void With_no_phone_an_alarm_sounds_ten_pulses_every_four_seconds_until_the_button_is_held()
    {
        Assert.Equal(0, PulsesIn(60));
        _board.BeginSeizure();
        Assert.Equal(100, PulsesIn(40.5));

        _board.EndSeizure();
        Press(3);

        Assert.Equal((DeviceState.Ok, 0), (_board.State, PulsesIn(60)));
        Assert.Equal(1, Assert.Single(new Phone(_board).Download(EventKind.Acknowledged)).Detail);
    }

    [Fact]
    public void An_escalated_alarm_sounds_different()
    {
        _board.BeginSeizure();
        _board.Run(301);

        Assert.InRange(PulsesIn(41), 40, 41);
    }

    [Fact]
    public void A_passing_fault_is_silent_and_a_lasting_one_is_not()
    {
        _board.Fault = FaultCause.LeadOff;

        Assert.Equal(0, PulsesIn(15));
        Assert.Equal(6, PulsesIn(60));
    }

    [Fact]
    public void A_mute_silences_a_fault_but_not_an_alarm()
    {
        new Phone(_board).Tell(CommandBytes.Mute(1, 600));
        _board.Fault = FaultCause.LeadOff;
        Assert.Equal(0, PulsesIn(120));

        _board.BeginSeizure();

        Assert.Equal(10, PulsesIn(4));
    }

    [Theory]
    [InlineData(0.03, 0)]
    [InlineData(0.3, 1)]
    [InlineData(3, 1)]
    [InlineData(20, 0)]
    public void A_press_marks_an_event_unless_it_is_a_bounce_or_someone_lying_on_the_button(double seconds, int marks)
    {
        Press(seconds);

        Assert.Equal(marks, new Phone(_board).Download(EventKind.Mark).Count);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(20)]
    public void Neither_a_knock_nor_lying_on_the_button_clears_an_alarm(double seconds)
    {
        _board.BeginSeizure();
        _board.Run(1);
        Press(seconds);

        Assert.Equal(DeviceState.Alarm, _board.State);
    }

    [Fact]
    public void A_press_that_began_before_the_alarm_does_not_clear_it()
    {
        _board.ButtonPressed = true;
        _board.Run(1);
        _board.BeginSeizure();
        Press(2);

        Assert.Equal(DeviceState.Alarm, _board.State);
    }

    private void Press(double seconds)
    {
        _board.ButtonPressed = true;
        _board.Run(seconds);
        _board.ButtonPressed = false;
        _board.Run(0.5);
    }

    private int PulsesIn(double seconds)
    {
        int pulses = 0;
        for (double end = _board.Seconds + seconds; _board.Seconds < end;)
        {
            bool wasOn = _board.BuzzerOn;
            _board.Run(0.01);
            pulses += _board.BuzzerOn && !wasOn ? 1 : 0;
        }

        return pulses;
    }
}
