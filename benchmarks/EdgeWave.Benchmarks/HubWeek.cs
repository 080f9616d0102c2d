using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using MQTTnet;

namespace EdgeWave.Benchmarks;

/// <summary>The memory of <c>edgewave watch</c> after a night and after a week, with all three routes on loopback and a caregiver who answers.</summary>
internal static class HubWeek
{
    public static async Task<int> Measure()
    {
        using var ntfy = new HttpListener { Prefixes = { $"http://127.0.0.1:{FreePort()}/" } };
        ntfy.Start();
        _ = Task.Run(() => TakeMessages(ntfy));
        int brokerPort = FreePort();
        using Process broker = Start(File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : "mosquitto", "-p", $"{brokerPort}");
        try
        {
            while (await broker.StandardError.ReadLineAsync() is { } line && !line.EndsWith(" running", StringComparison.Ordinal))
            {
            }

            using IMqttClient caregiver = await AnswerEveryCall(brokerPort);
            Console.WriteLine("| Watched | Wall time | Alarms | Memory at the end | Peak memory | Open files |");
            Console.WriteLine("|---|---|---|---|---|---|");
            foreach (int hours in new[] { 8, 7 * 24 })
            {
                Watch(hours, ["--player", "true", "--mqtt", $"mqtt://127.0.0.1:{brokerPort}", "--ntfy", $"{ntfy.Prefixes.Single()}benchmark", "--ntfy-limit", "1000000"]);
            }
        }
        finally
        {
            broker.Kill();
        }

        return 0;
    }

    private static void Watch(int hours, string[] routes)
    {
        using var recording = new LongRecording(hours);
        string folder = Path.GetDirectoryName(recording.Path)!;
        var wall = Stopwatch.StartNew();
        using Process hub = Start("dotnet", [Path.Combine(AppContext.BaseDirectory, "edgewave.dll"), "watch", "--simulate", recording.Path, "--speed", "1000", "--folder", folder, .. routes]);
        try
        {
            while (!(hub.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"the hub has ended: {hub.StandardError.ReadToEnd()}")).Contains("the recording has ended"))
            {
            }

            hub.Refresh();
            int alarms = File.ReadLines(Path.Combine(folder, "diary.jsonl")).Count(line => line.Contains("\"kind\":\"alarm\""));
            Console.WriteLine($"| {hours} h | {wall.Elapsed.TotalSeconds:0} s | {alarms} | {hub.WorkingSet64 >> 20} MB | {hub.PeakWorkingSet64 >> 20} MB | {hub.HandleCount} |");
        }
        finally
        {
            hub.Kill();
            hub.WaitForExit();
        }
    }

    private static async Task<IMqttClient> AnswerEveryCall(int port)
    {
        IMqttClient client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += state => JsonSerializer.Deserialize<JsonElement>(state.ApplicationMessage.ConvertPayloadToString()).GetProperty("token").GetString() is { } token
            ? client.PublishStringAsync("edgewave/simulation/acknowledge", token)
            : Task.CompletedTask;
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).Build());
        await client.SubscribeAsync("edgewave/simulation/state");
        return client;
    }

    // The stream of answers gets the same one line and ends, so the hub has to open it again and again.
    private static async Task TakeMessages(HttpListener server)
    {
        while (server.IsListening)
        {
            HttpListenerContext call = await server.GetContextAsync();
            call.Response.Close([.. JsonSerializer.SerializeToUtf8Bytes(new { sequence_id = call.Request.Headers["X-Sequence-ID"] }), (byte)'\n'], willBlock: false);
        }
    }

    // The developer's own tokens and passwords stay out of it.
    private static Process Start(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Keys.Where(name => name.StartsWith("EDGEWAVE_", StringComparison.Ordinal)).ToList().ForEach(name => start.Environment.Remove(name));
        return Process.Start(start)!;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
