using System.Net;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using EdgeWave.Cli.Live;
using EdgeWave.Core;
using EdgeWave.Sim.Client;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Tests.Cli.Live;

public sealed class LiveServerTests : IDisposable
{
    private const byte StatusType = 0x01;
    private const byte InfoType = 0x05;

    private static readonly byte[] Hello = [0x81, 1];

    private readonly CancellationTokenSource _patience = new(TimeSpan.FromSeconds(60));
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly SimulatedRig _rig;
    private readonly LiveServer _server;
    private readonly Thread _running;

    public LiveServerTests()
    {
        var eeg = new EndlessEeg();
        _rig = new SimulatedRig(eeg, title: null, speed: 20, new ReplayOptions(new DetectorSettings(Profile.Wearable, eeg.Montage)));
        var loop = new LiveLoop(_rig);
        var page = new Dictionary<string, byte[]> { [CaregiverPage.Index] = "<html data-source=\"bluetooth\">"u8.ToArray() };
        _server = new LiveServer(port: 0, page, loop);
        _running = new Thread(() => loop.Run(_server.Stopping));
        _running.Start();
    }

    public void Dispose()
    {
        _server.Dispose();
        _running.Join();
        _rig.Dispose();
        _http.Dispose();
        _patience.Dispose();
    }

    [Fact]
    public async Task The_page_is_served_on_loopback_and_told_that_it_is_simulated()
    {
        Assert.Equal("127.0.0.1", _server.Url.Host);
        Assert.Equal("<html data-source=\"simulator\">", await _http.GetStringAsync(_server.Url));
        Assert.Equal(HttpStatusCode.NotFound, (await _http.GetAsync(new Uri(_server.Url, "edgewave.dll"))).StatusCode);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await _http.PostAsync(_server.Url, null)).StatusCode);
    }

    [Fact]
    public async Task Other_origins_and_host_names_are_refused()
    {
        foreach (string origin in new[] { "https://other.example", "http://127.0.0.1:1", "null" })
        {
            Assert.Equal(HttpStatusCode.Forbidden, await GetWith("Origin", origin));
            Assert.Equal(HttpStatusCode.Forbidden, await RefusalOf("radio", origin));
            Assert.Equal(HttpStatusCode.Forbidden, await RefusalOf("frames", origin));
            Assert.Equal(HttpStatusCode.Forbidden, await RefusalOf("bench", origin));
        }

        Assert.Equal(HttpStatusCode.Forbidden, await GetWith("Host", $"other.example:{_server.Url.Port}"));
        Assert.Equal(HttpStatusCode.OK, await GetWith("Host", $"localhost:{_server.Url.Port}"));
    }

    [Fact]
    public async Task A_page_that_was_watching_a_real_board_is_not_given_the_simulation() =>
        Assert.Equal(HttpStatusCode.Conflict, await RefusalOf("radio?source=board"));

    [Fact]
    public async Task The_radio_socket_carries_the_protocol_to_one_client_at_a_time()
    {
        using ClientWebSocket radio = await Open("radio");
        await radio.SendAsync(Hello, WebSocketMessageType.Binary, true, _patience.Token);

        Assert.Equal(19, (await Next(radio, message => message[0] == InfoType)).Length);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await RefusalOf("radio"));
        Assert.Equal(20, (await Next(radio, message => message[0] == StatusType)).Length);
    }

    [Fact]
    public async Task Two_clients_that_have_read_the_label_each_get_a_session_on_the_frames_socket()
    {
        using ClientWebSocket first = await Open("frames");
        using ClientWebSocket second = await Open("frames");
        AccessKey key = AccessKey.Parse(await _http.GetStringAsync(new Uri(_server.Url, "label")));

        foreach (ClientWebSocket socket in new[] { first, second })
        {
            var session = new KeyedSession(key, frame => socket.SendAsync(frame, WebSocketMessageType.Binary, true, _patience.Token).Wait());
            session.Knock();
            Assert.NotNull(await Next(socket, frame => session.Receive(frame) is [StatusType, ..]));
        }
    }

    [Fact]
    public async Task An_overlong_message_ends_the_socket_and_frees_the_radio()
    {
        using ClientWebSocket first = await Open("radio");
        await first.SendAsync(new byte[2000], WebSocketMessageType.Binary, true, _patience.Token);

        Assert.Null(await Next(first, _ => false));
        using ClientWebSocket second = await Open("radio");
        Assert.NotNull(await Next(second, message => message[0] == StatusType));
    }

    [Fact]
    public async Task The_bench_shows_the_eeg_ignores_unknown_actions_and_can_cut_the_link()
    {
        using ClientWebSocket radio = await Open("radio");
        using ClientWebSocket bench = await Open("bench");
        foreach (string action in new[] { "no-such-action", "link-loss" })
        {
            await bench.SendAsync(Encoding.UTF8.GetBytes(action), WebSocketMessageType.Text, true, _patience.Token);
        }

        Assert.Null(await Next(radio, _ => false));
        BenchView view = ViewIn(await Next(bench, message => ViewIn(message).Seconds > 12));
        Assert.Equal("Fp1-F7", view.Traces[0].Label);
        Assert.All(view.Traces, trace => Assert.InRange(trace.Microvolts.Max(Math.Abs), 5, 500));
    }

    [Fact]
    public void A_port_that_is_taken_is_bad_input()
    {
        var refusal = Assert.Throws<EdgeWave.Recordings.BadInputException>(
            () => new LiveServer(_server.Url.Port, new Dictionary<string, byte[]>(), new LiveLoop(_rig)));
        Assert.Contains("--port", refusal.Message);
    }

    private static BenchView ViewIn(byte[] message) => JsonSerializer.Deserialize<BenchView>(message, JsonSerializerOptions.Web);

    private async Task<HttpStatusCode> GetWith(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, _server.Url);
        request.Headers.Add(header, value);
        return (await _http.SendAsync(request)).StatusCode;
    }

    private async Task<ClientWebSocket> Dial(string path, string origin)
    {
        var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader("Origin", origin ?? _server.Url.GetLeftPart(UriPartial.Authority));
        await socket.ConnectAsync(new Uri($"ws://{_server.Url.Authority}/{path}"), _patience.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return socket;
    }

    private async Task<HttpStatusCode> RefusalOf(string path, string origin = null)
    {
        using ClientWebSocket socket = await Dial(path, origin);
        return socket.HttpStatusCode;
    }

    // Like the page, it dials again while the device is busy.
    private async Task<ClientWebSocket> Open(string path)
    {
        ClientWebSocket socket;
        while ((socket = await Dial(path, origin: null)).State != WebSocketState.Open)
        {
            socket.Dispose();
            await Task.Delay(50, _patience.Token);
        }

        return socket;
    }

    /// <summary>Null if the socket closes first.</summary>
    private async Task<byte[]> Next(ClientWebSocket socket, Func<byte[], bool> isWanted)
    {
        byte[] buffer = new byte[1 << 16];
        for (int length = 0; ;)
        {
            ValueWebSocketReceiveResult part = await socket.ReceiveAsync(buffer.AsMemory(length), _patience.Token);
            length += part.Count;
            if (part.MessageType == WebSocketMessageType.Close || (part.EndOfMessage && isWanted(buffer[..length])))
            {
                return length == 0 ? null : buffer[..length];
            }

            length = part.EndOfMessage ? 0 : length;
        }
    }
}
