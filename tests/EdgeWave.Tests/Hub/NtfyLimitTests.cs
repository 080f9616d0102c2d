using EdgeWave.Device;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Hub.Watching;
using EdgeWave.Tests.Hub.StandIns;

namespace EdgeWave.Tests.Hub;

public sealed class NtfyLimitTests : IDisposable
{
    private const string Silent = "The hub has gone silent";
    private const int Hour = 3600;

    private Home _home = new();

    public void Dispose() => _home.Dispose();

    [Fact]
    public void The_switch_goes_off_within_twenty_minutes_of_the_hubs_death_and_never_before()
    {
        _home.Run(Hour);
        _home.KillHub();
        _home.Run(120);
        _home.StartHub();
        _home.Run(Hour / 2);
        Assert.Equal(0, _home.Count(Silent));

        foreach (int death in new[] { 1, 2 })
        {
            _home.KillHub();
            _home.Run(20 * 60);
            Assert.Equal((death, NtfyPriority.Max), (_home.Count(Silent), _home.Ntfy.Last.Message.Priority));
            _home.StartHub();
            _home.Run(60);
            Assert.Equal("Watching", _home.Ntfy.Last.Message.Title);
        }

        // Android would make no sound for the second, were its ID that of the first.
        Assert.Distinct(_home.Ntfy.Shown.Select(shown => shown.Message.SequenceId));
    }

    [Fact]
    public void A_network_that_stays_down_sets_the_switch_off_and_its_return_is_told()
    {
        _home.Ntfy.Weather = Weather.Hanging;
        _home.Run(25 * 60);
        _home.Ntfy.Weather = Weather.Fine;
        _home.Run(120);

        Assert.Equal(["Watching", Silent, "Watching"], _home.Ntfy.Titles);
    }

    [Theory]
    [InlineData(true, false, 0)]
    [InlineData(true, true, 1)]
    [InlineData(false, false, 1)]
    public void A_stop_is_told_and_disarms_the_switch_only_if_a_person_meant_it_and_no_alarm_is_open(bool isOnPurpose, bool isSeizing, int firings)
    {
        if (isSeizing)
        {
            _home.Seize();
        }

        _home.StopHub(isOnPurpose);
        Assert.Equal(("The hub has stopped", isSeizing, Dashboard.Unavailable), (_home.Ntfy.Last.Message.Title, _home.Ntfy.Last.Message.Priority == NtfyPriority.Max, _home.Dashboard["State"]));
        _home.Run(25 * 60);

        Assert.Equal(firings, _home.Count(Silent));
    }

    [Fact]
    public void A_server_that_cannot_replace_a_message_gets_one_switch_and_the_phones_are_told_why()
    {
        _home.Dispose();
        _home = new Home(isServerOld: true);
        _home.Run(Hour / 2);
        _home.KillHub();
        _home.StartHub();
        _home.Run(Hour / 2);

        Assert.Equal((1, "This ntfy server cannot tell when the hub dies"), (_home.Count(Silent), _home.Ntfy.Titles[0]));
    }

    [Theory]
    [InlineData("a fault that comes and goes")]
    [InlineData("a hub that keeps restarting")]
    [InlineData("a broker that comes and goes")]
    public void Hours_of_lesser_news_leave_room_for_a_lasting_fault_and_for_alarms(string nuisance)
    {
        _home.KillHub();
        _home.Board.Run(2 * Hour);
        _home.StartHub();
        for (int spell = 0; spell < 110; spell++)
        {
            _home.Board.Fault = nuisance.Contains("fault") ? FaultCause.Flat : FaultCause.None;
            _home.Broker.Weather = nuisance.Contains("broker") ? Weather.Down : Weather.Fine;
            _home.Run(30);
            if (nuisance.Contains("hub"))
            {
                _home.StopHub(isOnPurpose: false);
                _home.StartHub();
            }

            (_home.Board.Fault, _home.Broker.Weather) = (FaultCause.None, Weather.Fine);
            _home.Run(nuisance.Contains("broker") ? 80 : 45);
        }

        _home.Board.Fault = FaultCause.LeadOff;
        _home.Run(150);
        Assert.Equal("Electrodes are off", _home.Ntfy.Last.Message.Title);
        _home.Board.Fault = FaultCause.None;
        for (int seizure = 1; seizure <= 10; seizure++)
        {
            _home.Seize();
            _home.Ntfy.Press(_home.PhoneToken);
            _home.Run(20);
            Assert.Equal((seizure, DeviceState.Ok), (_home.Count("Seizure alarm"), _home.Board.State));
        }

        // The switch has 96 a day, most of them still to come.
        Assert.InRange(_home.Ntfy.MessagesByDay.Values.Max(), 80, NtfyStandIn.DailyLimit - 85);
    }

    [Fact]
    public void An_alarm_that_nobody_answers_is_repeated_all_day_within_the_limit()
    {
        double seconds = 2 * Hour;
        var clock = new SimulatedTime(() => seconds);
        var server = new NtfyStandIn(clock);
        var route = new NtfyRoute(server, new(null, _ => true, clock, Task.Run), clock);
        for (var alarm = new Situation(WatchState.Alarm) { Call = new(default, "token", "Seizure alarm", "") }; seconds < 26 * Hour; seconds += 5)
        {
            route.Tick(alarm);
            server.Tick();
        }

        double[] rung = [.. server.Shown.Select(shown => shown.At), seconds];
        Assert.Equal(["Seizure alarm"], server.Titles.Distinct());
        Assert.InRange(rung.Zip(rung[1..], (one, next) => next - one).Max(), 30, 20 * 60);
        Assert.InRange(server.MessagesByDay.Values.Single(), 200, NtfyStandIn.DailyLimit - 20);
    }
}
