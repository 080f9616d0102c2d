using EdgeWave.Device;
using EdgeWave.Hub.Routes.Mqtt;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Hub.Routes.Sound;
using EdgeWave.Tests.Hub.StandIns;

namespace EdgeWave.Tests.Hub;

public sealed class AlarmTests : IDisposable
{
    private const string Alarm = "Seizure alarm";
    private const string Emergency = "Seizure: over five minutes";

    private readonly Home _home = new();

    public void Dispose() => _home.Dispose();

    [Theory]
    [InlineData("sound", "at the hub")]
    [InlineData("ntfy", "on a phone")]
    [InlineData("mqtt", "through mqtt")]
    [InlineData("button", "on the wearable")]
    public void An_alarm_rings_everywhere_until_one_answer_ends_it_everywhere(string route, string where)
    {
        _home.Seize(2);
        Assert.Equal((Alarm, NtfyPriority.Max, "alarm", Tone.Alarm), (_home.Ntfy.Last.Message.Title, _home.Ntfy.Last.Message.Priority, _home.Dashboard["State"], _home.Played[^1].Tone));
        _home.Run(100);
        Assert.Equal(4, _home.Count(Alarm));
        Assert.Equal(4, _home.Ntfy.Shown.Where(shown => shown.Message.Title == Alarm).DistinctBy(shown => shown.Message.SequenceId).Count());

        Answer(route);
        _home.Run(2);
        int played = _home.Played.Count;
        _home.Run(600);

        Assert.Equal((DeviceState.Ok, "ok", "none", played), (_home.Board.State, _home.Dashboard["State"], _home.Dashboard["Call"], _home.Played.Count));
        Assert.Equal(["Watching", Alarm, Alarm, Alarm, Alarm, "Someone is coming"], _home.Ntfy.Titles);
        Assert.Contains(where, _home.Ntfy.Last.Message.Text);
    }

    [Fact]
    public void An_answered_seizure_rings_again_at_five_minutes_and_the_first_answer_does_not_end_that()
    {
        _home.Board.BeginSeizure();
        _home.Run(5);
        string first = _home.PhoneToken;
        _home.Ntfy.Press(first);
        _home.Run(60);
        Assert.Equal("seizure", _home.Dashboard["State"]);

        _home.Run(235);
        _home.Ntfy.Press(first);
        _home.Run(5);

        Assert.Equal((DeviceState.Alarm, Emergency, "emergency", Tone.Emergency), (_home.Board.State, _home.Ntfy.Last.Message.Title, _home.Dashboard["Call"], _home.Played[^1].Tone));
    }

    [Fact]
    public void A_date_that_the_hub_learns_late_reaches_the_wearable_so_that_a_missed_alarm_is_not_taken_for_an_old_one()
    {
        _home.Clock.Correction = TimeSpan.FromDays(3);
        _home.Run(5);

        _home.InRange = false;
        _home.Seize();
        _home.HoldButton();
        _home.InRange = true;
        _home.Run(60);

        Assert.InRange(_home.Clock.GetUtcNow() - Assert.Single(_home.Hub.Situation.Alarms).At.Value, TimeSpan.FromSeconds(60), TimeSpan.FromSeconds(80));
        Assert.Equal(1, _home.Count("An earlier seizure alarm"));
    }

    [Fact]
    public void No_guessed_repeated_retained_or_replayed_answer_silences_a_later_alarm()
    {
        _home.Seize();
        (string token, MqttMessage press) = (_home.PhoneToken, _home.Dashboard.Button("Acknowledge"));
        _home.Ntfy.Press(token);
        _home.Broker.Publish(press with { IsRetained = true });
        _home.Sound.PressKey();
        _home.Run(5);
        _home.Sound.PressKey();
        _home.Seize();

        foreach (string text in new[] { token, "", "PRESS", "none", $"{_home.Client.Alert.Number}", _home.PhoneToken[..^1] })
        {
            _home.Ntfy.Press(text);
            _home.Broker.Publish(press with { Payload = text });
        }

        _home.Run(5);
        _home.KillHub();
        _home.StartHub();
        _home.Run(30);

        Assert.Equal((DeviceState.Alarm, "alarm"), (_home.Board.State, _home.Dashboard["Call"]));
    }

    [Fact]
    public void A_key_that_is_held_down_answers_nothing()
    {
        _home.Turned += _home.Sound.PressKey;
        _home.Run(5);
        _home.Seize(30);

        Assert.Equal(DeviceState.Alarm, _home.Board.State);
    }

    [Fact]
    public void The_button_on_a_phone_outlives_a_restart_of_the_hub()
    {
        _home.Seize();
        string token = _home.PhoneToken;
        _home.KillHub();
        _home.StartHub();
        _home.Run(15);
        _home.Ntfy.Press(token);
        _home.Run(2);

        Assert.Equal(DeviceState.Ok, _home.Board.State);
    }

    [Fact]
    public void An_alarm_outlasts_the_link_and_escalates_without_it_and_an_answer_waits_for_it()
    {
        _home.Board.BeginSeizure();
        _home.Run(5);
        _home.InRange = false;
        _home.Board.EndSeizure();
        _home.Run(300);
        Assert.Equal((Emergency, "alarm"), (_home.Ntfy.Last.Message.Title, _home.Dashboard["State"]));

        _home.Ntfy.Press(_home.PhoneToken);
        _home.Run(60);
        Assert.Equal(["Someone is coming", "No connection to the wearable"], _home.Ntfy.Titles[^2..]);
        Assert.Equal(DeviceState.Alarm, _home.Board.State);

        _home.InRange = true;
        _home.Run(90);
        Assert.Equal((DeviceState.Ok, "Watching"), (_home.Board.State, _home.Ntfy.Last.Message.Title));
    }

    [Theory]
    [InlineData("link")]
    [InlineData("hub")]
    [InlineData("ntfy")]
    [InlineData("ntfy, then hub")]
    public void An_alarm_that_came_and_went_unsent_is_told_afterwards_and_once(string down)
    {
        _home.InRange = down != "link";
        _home.Ntfy.Weather = down.StartsWith("ntfy", StringComparison.Ordinal) ? Weather.Down : Weather.Fine;
        Restart(down == "hub", meanwhile: () =>
        {
            _home.Seize();
            _home.HoldButton();
        });
        Restart(down == "ntfy, then hub");
        (_home.InRange, _home.Ntfy.Weather) = (true, Weather.Fine);
        _home.Run(120);
        Restart(true);
        _home.Run(120);

        Assert.StartsWith("At 22:01.", Assert.Single(_home.Ntfy.Shown, shown => shown.Message.Title == "An earlier seizure alarm").Message.Text);
        Assert.StartsWith("2026-01-15T22:0", _home.Dashboard["Last alarm"]);
    }

    [Fact]
    public void The_test_button_sounds_the_wearable_and_every_route_unless_the_press_was_retained()
    {
        MqttMessage press = _home.Dashboard.Button("Test");
        Restart(true, meanwhile: () => _home.Broker.Publish(press with { IsRetained = true }));
        _home.Run(20);
        _home.Broker.Weather = Weather.Down;
        _home.Broker.Weather = Weather.Fine;
        _home.Run(20);
        Assert.Equal(DeviceState.Ok, _home.Board.State);

        _home.Broker.Publish(press);
        _home.Run(3);

        Assert.Equal((DeviceState.Alarm, "Test alarm", "test"), (_home.Board.State, _home.Ntfy.Last.Message.Title, _home.Dashboard["Call"]));
    }

    private void Answer(string route)
    {
        Action answer = route switch
        {
            "sound" => _home.Sound.PressKey,
            "ntfy" => () => _home.Ntfy.Press(_home.PhoneToken),
            "mqtt" => () => _home.Broker.Publish(_home.Dashboard.Button("Acknowledge")),
            _ => _home.HoldButton,
        };
        answer();
    }

    private void Restart(bool restarts, Action meanwhile = null)
    {
        if (restarts)
        {
            _home.KillHub();
        }

        meanwhile?.Invoke();
        if (restarts)
        {
            _home.StartHub();
        }
    }
}
