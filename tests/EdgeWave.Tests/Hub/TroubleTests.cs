using EdgeWave.Device;
using EdgeWave.Hub.Routes.Mqtt;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Hub.Routes.Sound;
using EdgeWave.Sim.Board;
using EdgeWave.Tests.Hub.StandIns;

namespace EdgeWave.Tests.Hub;

public sealed class TroubleTests : IDisposable
{
    private const string LeadOff = "Electrodes are off";

    private readonly Home _home = new();

    public void Dispose() => _home.Dispose();

    [Fact]
    public void A_passing_fault_or_dropout_is_shown_and_wakes_nobody()
    {
        _home.Board.Fault = FaultCause.LeadOff;
        _home.Run(10);
        Assert.Equal(("fault", "lead-off"), (_home.Dashboard["State"], _home.Dashboard["Cause"]));
        _home.Board.Fault = FaultCause.None;
        _home.Run(60);
        _home.InRange = false;
        _home.Run(12);
        Assert.Equal(("link-lost", ""), (_home.Dashboard["State"], _home.Dashboard["Battery"]));
        _home.InRange = true;
        _home.Run(120);

        Assert.Equal(["Watching"], _home.Ntfy.Titles);
        Assert.Empty(_home.Played);
    }

    [Fact]
    public void A_lasting_fault_rings_until_answered_is_recalled_once_aloud_and_rings_anew_when_it_is_back()
    {
        _home.Board.Fault = FaultCause.LeadOff;
        _home.Run(150);
        Assert.Equal((2, NtfyPriority.Max, Tone.Fault, "fault"), (_home.Count(LeadOff), _home.Ntfy.Last.Message.Priority, _home.Played[^1].Tone, _home.Dashboard["Call"]));

        _home.Ntfy.Press(_home.PhoneToken);
        _home.Run(1800);
        Assert.Equal(["Someone is coming", "Still not watching"], _home.Ntfy.Titles[3..]);
        Assert.Equal(("fault", "none", NtfyPriority.High), (_home.Dashboard["State"], _home.Dashboard["Call"], _home.Ntfy.Last.Message.Priority));

        _home.Board.Fault = FaultCause.None;
        _home.Run(20);
        _home.Board.Fault = FaultCause.LeadOff;
        _home.Run(25);
        Assert.Equal(3, _home.Count(LeadOff));
    }

    [Fact]
    public void A_fault_that_keeps_coming_back_adds_up()
    {
        for (int spell = 0; spell < 5; spell++)
        {
            _home.Board.Fault = FaultCause.LeadOff;
            _home.Run(12);
            _home.Board.Fault = FaultCause.None;
            _home.Run(8);
        }

        Assert.Equal(1, _home.Count(LeadOff));
    }

    [Fact]
    public void A_mute_silences_a_fault_until_it_ends_and_never_an_alarm()
    {
        _home.Client.Request(CommandBytes.Mute(0, 300));
        _home.Run(2);
        _home.Seize();
        Assert.Equal("Seizure alarm", _home.Ntfy.Last.Message.Title);
        _home.HoldButton();
        _home.Board.Fault = FaultCause.LeadOff;
        _home.Run(250);
        Assert.Equal((0, "fault"), (_home.Count(LeadOff), _home.Dashboard["State"]));

        _home.Run(50);

        Assert.Equal(1, _home.Count(LeadOff));
    }

    [Fact]
    public void A_low_battery_is_a_notice_an_empty_one_a_call_and_a_dead_one_another()
    {
        _home.Board.BatteryMillivolts = 3590;
        _home.Run(900);
        Assert.Equal(["Watching", "Battery low"], _home.Ntfy.Titles);
        Assert.Equal(("low-battery", "none", $"{_home.Client.Status.BatteryPercent}"), (_home.Dashboard["Cause"], _home.Dashboard["Call"], _home.Dashboard["Battery"]));

        _home.Board.BatteryMillivolts = 3200;
        _home.Run(300);
        Assert.Equal("Battery nearly empty", _home.Ntfy.Last.Message.Title);
        _home.Sound.PressKey();
        _home.Run(5);
        _home.Board.PowerOff();
        _home.Run(30);

        Assert.Equal(("No connection to the wearable", Tone.LinkLost), (_home.Ntfy.Last.Message.Title, _home.Played[^1].Tone));
    }

    [Theory]
    [InlineData(nameof(Weather.Down))]
    [InlineData(nameof(Weather.Hanging))]
    [InlineData(nameof(Weather.TooManyRequests))]
    [InlineData(nameof(Weather.ServerError))]
    public void A_failing_ntfy_is_told_on_the_others_delays_neither_and_is_retried_with_backoff(string weather)
    {
        _home.Ntfy.Weather = Enum.Parse<Weather>(weather);
        int before = _home.Ntfy.Requests;
        _home.Run(600);
        Assert.Equal(("The hub's ntfy route has failed", Tone.Notice), (_home.Dashboard["Problem"], _home.Played[^1].Tone));
        Assert.InRange(_home.Ntfy.Requests - before, 5, 20);

        _home.Board.BeginSeizure();
        _home.Run(1);
        Assert.Equal(("alarm", Tone.Alarm), (_home.Dashboard["State"], _home.Played[^1].Tone));
        _home.Run(200);
        _home.Ntfy.Weather = Weather.Fine;
        _home.Run(25);

        Assert.Equal((1, "none", 0), (_home.Count("Seizure alarm"), _home.Dashboard["Problem"], _home.Ntfy.OverLimit));
    }

    [Theory]
    [InlineData(nameof(Weather.Down))]
    [InlineData(nameof(Weather.Hanging))]
    public void A_failing_broker_is_told_on_the_others_delays_neither_and_is_retried_with_backoff(string weather)
    {
        _home.Broker.Weather = Enum.Parse<Weather>(weather);
        _home.Run(300);
        Assert.Equal(("The hub's mqtt route has failed", Dashboard.Unavailable), (_home.Ntfy.Last.Message.Title, _home.Dashboard["State"]));
        Assert.InRange(_home.Broker.Connections, 10, 30);

        _home.Board.BeginSeizure();
        _home.Run(1);
        Assert.Equal(("Seizure alarm", Tone.Alarm), (_home.Ntfy.Last.Message.Title, _home.Played[^1].Tone));
        _home.Broker.Weather = Weather.Fine;
        _home.Run(15);
        Assert.Equal("alarm", _home.Dashboard["State"]);
        _home.Run(70);

        Assert.Equal(1, _home.Count("The hub's mqtt route works again"));
    }

    [Fact]
    public void A_speaker_that_fails_is_found_and_told_before_any_alarm_needs_it()
    {
        _home.IsSpeakerBroken = true;
        _home.Run(660);

        Assert.Equal(("The hub's sound route has failed", "The hub's sound route has failed"), (_home.Ntfy.Last.Message.Title, _home.Dashboard["Problem"]));
    }

    [Fact]
    public void A_key_hushes_the_chirp_of_a_notice()
    {
        _home.Broker.Weather = Weather.Down;
        _home.Run(400);
        _home.Sound.PressKey();
        _home.Run(900);

        Assert.Equal([Tone.Notice, Tone.Notice], _home.Played.Select(played => played.Tone));
    }

    [Fact]
    public void Home_Assistant_is_told_everything_again_when_it_starts()
    {
        _home.Dashboard.Forget();
        _home.Broker.Publish(new MqttMessage(HomeAssistant.StatusTopic, "online"));
        _home.Run(1);

        Assert.Equal("ok", _home.Dashboard["State"]);
    }
}
