using System.Diagnostics;
using System.Net;
using EdgeWave.Cli.Live;
using EdgeWave.Cli.Watch;
using EdgeWave.Core;
using EdgeWave.Device;
using EdgeWave.Hub;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Routes.Mqtt;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Hub.Storage;
using EdgeWave.Hub.Watching;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;
using EdgeWave.Tests.Hub.StandIns;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Hub;

public class MosquittoTests(ITestOutputHelper output)
{
    private static readonly Situation Calm = new(WatchState.Ok, BatteryPercent: 80);

    [SkippableTheory]
    [InlineData("ntfy")]
    [InlineData("mqtt")]
    public void The_michigan_seizure_reaches_both_routes_and_an_answer_on_either_clears_the_device(string answering)
    {
        var frames = FrameSource.Open(Needs.Shared("eeg/michigan/temporal.edf"), Profile.Wearable);
        using var broker = new Mosquitto();
        using var ntfy = new NtfyOverHttp();
        using var client = new NtfyClient(ntfy.Url);
        using var folder = new HubFolder(null, isSimulated: true, TimeProvider.System);
        using var rig = new SimulatedRig(EegSource.Of(frames), "michigan", speed: 200, new ReplayOptions(frames.SettingsFor(Profile.Wearable)));
        var source = WearableSource.On(rig, folder.Diary);
        IRoute[] routes = [new NtfyRoute(client, folder.Ntfy, TimeProvider.System), new MqttRoute(new MqttBroker(broker.Url), new HomeAssistant(null), TimeProvider.System)];
        var hub = new Dispatcher(source.Watch, routes, folder.Diary, TimeProvider.System, output.WriteLine);
        var sinceAlarm = new Stopwatch();
        rig.Board.StateChanged += (state, _) => (state == DeviceState.Alarm ? sinceAlarm : null)?.Start();
        void Turn()
        {
            source.Advance();
            hub.Tick();
        }

        Daemon.Until(() => rig.Board.State == DeviceState.Alarm, Turn);
        Assert.InRange(rig.Board.Seconds, 350, 400);

        // The recording waits here, so that a slow computer meets the same alarm and not its escalation.
        Daemon.Until(() => hub.Situation.Call is not null, Turn);
        Daemon.Until(() => broker.Dashboard["State"] == "alarm" && ntfy.Server.Titles.Contains("Seizure alarm"), () => Pause(hub.Tick));
        output.WriteLine($"both had the alarm {sinceAlarm.Elapsed.TotalSeconds:0.000} s after the device raised it");
        if (answering == "ntfy")
        {
            Assert.Equal(HttpStatusCode.OK, ntfy.PressButton());
        }
        else
        {
            broker.Publish(broker.Dashboard.Button("Acknowledge"));
        }

        Daemon.Until(() => hub.Situation.LastAnswer?.Route == answering, () => Pause(hub.Tick));
        Daemon.Until(() => rig.Board.State != DeviceState.Alarm, Turn);
        Daemon.Until(() => broker.Dashboard["Call"] == "none" && ntfy.Server.Titles.Contains("Someone is coming"), () => Pause(hub.Tick));
        Array.ForEach(routes, route => route.Close(isOnPurpose: true));
    }

    [SkippableFact]
    public void A_killed_broker_is_a_problem_until_it_is_back_and_a_retained_press_is_no_reply()
    {
        using var broker = new Mosquitto();
        var topics = new HomeAssistant("Zoë B");
        var route = new MqttRoute(new MqttBroker(broker.Url), topics, TimeProvider.System);
        void Turn() => Pause(() => route.Tick(Calm));
        Daemon.Until(() => broker.Dashboard["Battery"] == "80", Turn);

        broker.Kill();
        Daemon.Until(() => route.Problem is not null, Turn);
        broker.Start();
        broker.Publish(new MqttMessage(topics.TestTopic, "PRESS", IsRetained: true));
        Daemon.Until(() => broker.Dashboard["State"] == "ok" && route.Problem is null, Turn);
        broker.Publish(new MqttMessage(topics.AcknowledgeTopic, "live"));

        Reply reply = null;
        Daemon.Until(() => (reply = route.TakeReply()) is not null, Turn);
        Assert.Equal("live", reply.Token);
        route.Close(isOnPurpose: true);
    }

    [SkippableTheory]
    [InlineData("nothing", "")]
    [InlineData("password", "check EDGEWAVE_MQTT_USER")]
    [InlineData("authority", "certificate is not trusted")]
    [InlineData("name", "certificate is not trusted")]
    [InlineData("rights", "does not let the hub write")]
    public void Over_TLS_with_a_password_it_works_or_says_what_is_wrong(string wrong, string problem)
    {
        using var broker = new Mosquitto();
        using var scratch = new ScratchFolder();
        Mosquitto.WriteCertificate(scratch.PathOf("other.pem"), scratch.PathOf("key.pem"));
        if (wrong == "name")
        {
            broker.Kill();
            broker.Certify("127.0.0.2");
            broker.Start();
        }

        var server = new MqttBroker(
            broker.TlsUrl, wrong == "rights" ? Mosquitto.Reader : Mosquitto.User, wrong == "password" ? "hunter2" : Mosquitto.Password, wrong == "authority" ? scratch.PathOf("other.pem") : broker.CertificatePath);
        var route = new MqttRoute(server, new HomeAssistant(null), new SimulatedTime(() => 0));

        Daemon.Until(() => route.Problem is not null || broker.Dashboard["State"] == "ok", () => Pause(() => route.Tick(Calm)));

        Assert.Equal(problem == "", route.Problem is null);
        Assert.Contains(problem, route.Problem ?? "");
        route.Close(isOnPurpose: true);
    }

    private static void Pause(Action then)
    {
        Thread.Sleep(10);
        then();
    }
}
