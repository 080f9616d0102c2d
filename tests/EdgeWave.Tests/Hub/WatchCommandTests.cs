using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using EdgeWave.Hub;
using EdgeWave.Hub.Routes.Sound;
using EdgeWave.Hub.Storage;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Hub.StandIns;
using EdgeWave.Tests.RealBoards;

namespace EdgeWave.Tests.Hub;

public sealed class WatchCommandTests : IDisposable
{
    private const string Secret = "s3cr3t";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "", "name what to watch")]
    [InlineData("--test --speed 5", "", "name what to watch")]
    [InlineData("--wearable --simulate", "", "does not go with")]
    [InlineData("--simulate --wait 5", "", "goes with --test")]
    [InlineData("--simulate missing.edf", "", "missing.edf")]
    [InlineData("--cyton missing-port", "", "no such serial port")]
    [InlineData("--simulate --player none", "", "would reach nobody")]
    [InlineData("--simulate --name a\tb", "", "--name")]
    [InlineData("--simulate --ntfy-limit 10", "", "--ntfy-limit")]
    [InlineData("--simulate --ntfy http://HERE", "", "https://HOST/TOPIC")]
    [InlineData("--simulate --ntfy HERE/s3cr3t", "", "https://HOST/TOPIC")]
    [InlineData("--simulate --ntfy http://HERE/s3cr3t?auth=s3cr3t", "", "https://HOST/TOPIC")]
    [InlineData("--simulate --ntfy http://me:s3cr3t@HERE/topic", "", "no password")]
    [InlineData("--simulate --ntfy http://HERE/topic", "EDGEWAVE_NTFY_TOKEN=s3cr3t é", "token")]
    [InlineData("--simulate --mqtt http://HERE", "", "mqtt://HOST:PORT")]
    [InlineData("--simulate --mqtt mqtt://me:s3cr3t@HERE", "", "no password")]
    [InlineData("--simulate --mqtt mqtt://HERE", "EDGEWAVE_MQTT_PASSWORD=s3cr3t", "needs EDGEWAVE_MQTT_USER")]
    [InlineData("--simulate --mqtt mqtt://HERE --mqtt-ca missing.pem", "", "mqtts://")]
    [InlineData("--simulate --mqtt mqtts://HERE --mqtt-ca missing.pem", "", "missing.pem")]
    [InlineData("--simulate", "s3cr3t", "line 8")]
    [InlineData("--simulate", "EDGEWAVE_NFTY_URL=s3cr3t", "line 8")]
    public void Bad_input_is_refused_with_its_cause_and_no_secret_before_anyone_is_contacted(string options, string line, string cause)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();

        // An empty value shuts out that of the environment.
        File.WriteAllLines(_scratch.PathOf("secrets"), [.. Secrets.Names.Select(name => $"{name}="), line]);
        Outcome outcome = Outcome.OfEdgeWave(
            ["watch", "--secrets", _scratch.PathOf("secrets"), "--folder", _scratch.PathOf("hub"), .. options.Replace("HERE", $"{listener.LocalEndpoint}").Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        outcome.AssertRefused(cause);
        Assert.DoesNotContain(Secret, outcome.Error);
        Assert.False(listener.Pending());
    }

    [SkippableTheory]
    [InlineData("", "EDGEWAVE_KEY")]
    [InlineData(Secret, "nine groups")]
    public void The_wearable_needs_its_key(string key, string cause)
    {
        using Daemon hub = Tool.Start(_scratch, ["--wearable"], ("EDGEWAVE_KEY", key), ("DBUS_SYSTEM_BUS_ADDRESS", $"unix:path={_scratch.PathOf("no-bus")}"));

        hub.Finish().AssertRefused(cause);
        Assert.DoesNotContain(Secret, hub.Said);
    }

    [Fact]
    public void A_file_of_secrets_may_come_from_Windows_and_hold_comments_and_quotes()
    {
        File.WriteAllText(_scratch.PathOf("secrets"), "\uFEFF# the broker\r\n\r\nEDGEWAVE_MQTT_USER = hub \r\nEDGEWAVE_MQTT_PASSWORD=\"a=b #c \"\r\n");

        var secrets = new Secrets(_scratch.PathOf("secrets"), _ => { });

        Assert.Equal(("hub", "a=b #c "), (secrets[Secrets.MqttUser], secrets[Secrets.MqttPassword]));
    }

    [SkippableFact]
    public void A_test_rings_each_route_until_that_route_answers_and_prints_no_secret()
    {
        using var broker = new Mosquitto();
        using var ntfy = new NtfyOverHttp { AccessToken = $"tk_{Secret}" };
        File.WriteAllText(_scratch.PathOf("secrets"), $"EDGEWAVE_NTFY_URL={ntfy.Url}\nEDGEWAVE_NTFY_TOKEN={ntfy.AccessToken}\nEDGEWAVE_MQTT_USER={Mosquitto.User}\n");
        using Daemon hub = Tool.Start(
            _scratch, ["--test", "--simulate", "--json", "--player", "true", "--secrets", _scratch.PathOf("secrets"), "--mqtt", broker.TlsUrl, "--mqtt-ca", broker.CertificatePath],
            ("EDGEWAVE_MQTT_PASSWORD", Mosquitto.Password));

        hub.Await(() => ntfy.Server.Titles.Contains("Simulation: Test alarm") && broker.Dashboard["Call"] == "test");
        ntfy.PressButton();
        hub.Await(() => ntfy.Server.Titles.Contains("Simulation: The test was answered"));
        Assert.Equal("test", broker.Dashboard["Call"]);
        broker.Publish(broker.Dashboard.Button("Acknowledge"));
        hub.Type("x");

        JsonElement result = hub.Finish().Json;
        Assert.Equal(["wearable", "sound", "ntfy", "mqtt"], result.GetProperty("routes").EnumerateArray().Where(route => route.GetProperty("answered").GetBoolean()).Select(route => route.GetProperty("name").GetString()));
        Assert.DoesNotMatch($"{Secret}|{NtfyOverHttp.Topic}|{Mosquitto.Password}", hub.Said);
        Assert.Empty(ntfy.Server.Scheduled);
    }

    [SkippableFact]
    public void A_test_says_which_route_was_not_answered_or_not_reached_and_ends_with_1()
    {
        using var ntfy = new NtfyOverHttp();
        using Daemon hub = Tool.Start(_scratch, ["--test", "--wait", "3", "--player", "false", "--ntfy", ntfy.Url]);

        Outcome outcome = hub.Finish();

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches(@"sound +\| NOT sent +\| false ended with 1", outcome.Out);
        Assert.Matches(@"ntfy +\| sent, but NOT answered", outcome.Out);
    }

    [SkippableFact]
    public void A_cyton_sounds_the_hub_which_feeds_the_watchdog_and_leaves_its_will_and_switch_when_killed()
    {
        using var broker = new Mosquitto();
        using var ntfy = new NtfyOverHttp();
        using var cyton = new CytonStandIn(_scratch.PathOf("ttyUSB0"));
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(_scratch.PathOf("notify")));
        cyton.Send(CytonPackets.Of(SyntheticEeg.Demo().ReadAll(), Enumerable.Range(0, (int)(SyntheticEeg.DemoOnsetSeconds + 40) * 250)));
        string heard = Directory.CreateDirectory(_scratch.PathOf("heard")).FullName, electrodes = string.Join(',', Enumerable.Range(0, 8).Select(EdgeWave.Core.Head.Montage.Wearable().Label));
        using Daemon hub = Tool.Start(
            _scratch, ["--cyton", _scratch.PathOf("ttyUSB0"), "--electrodes", electrodes, "--name", "Sam", "--player", $"cp -t {heard}", "--ntfy", ntfy.Url, "--mqtt", broker.Url],
            ("NOTIFY_SOCKET", _scratch.PathOf("notify")));

        hub.Await(() => ntfy.Server.Titles.Contains("Sam: Seizure alarm") && broker.Dashboard["State"] == "alarm" && ntfy.Server.Scheduled.Length == 1
            && File.Exists($"{heard}/alarm.wav") && File.ReadAllBytes($"{heard}/alarm.wav").SequenceEqual(Tone.Alarm.ToWav())
            && DiaryLine.ReadAll(_scratch.PathOf("hub/diary.jsonl")).Any(line => line is { Event.Kind: "alarm", Simulated: false }));
        hub.Signal("KILL");

        Daemon.Until(() => broker.Dashboard["State"] == Dashboard.Unavailable);
        byte[] fed = new byte[64];
        Assert.True(systemd.Available > 0);
        Assert.Equal("WATCHDOG=1"u8.ToArray(), fed[..systemd.Receive(fed)]);
        Assert.Equal("Sam: The hub has gone silent", Assert.Single(ntfy.Server.Scheduled).Title);
    }

    [SkippableTheory]
    [InlineData("INT", 0)]
    [InlineData("HUP", 1)]
    public void A_stop_is_told_at_once_and_only_Ctrl_C_disarms_the_switch(string signal, int armed)
    {
        using var ntfy = new NtfyOverHttp();
        using Daemon hub = Tool.Start(_scratch, ["--simulate", "--player", "none", "--ntfy", ntfy.Url]);
        hub.Await(() => ntfy.Server.Scheduled.Length == 1);

        hub.Signal(signal);

        Assert.Equal(0, hub.Finish().ExitCode);
        Assert.Equal(("Simulation: The hub has stopped", armed), (ntfy.Server.Titles[^1], ntfy.Server.Scheduled.Length));
    }

    [SkippableFact]
    public void Pythons_reader_finds_ten_loud_pulses_in_the_alarm()
    {
        const string Count = "import sys, wave, array; w = wave.open(sys.argv[1]); s = array.array('h', w.readframes(w.getnframes())); "
            + "on = [max(s[i:i + 100]) > 8000 for i in range(0, len(s), 100)]; print(len(s) / w.getframerate(), max(map(abs, s)) > 32000, sum(b > a for a, b in zip([False] + on, on)))";
        File.WriteAllBytes(_scratch.PathOf("alarm.wav"), Tone.Alarm.ToWav());

        Assert.Equal("4.5 True 10", Outcome.OfProcess(Oracle.Python, ["-c", Count, _scratch.PathOf("alarm.wav")]).Out.Trim());
    }
}
