using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Threading.Channels;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Routes.Ntfy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace EdgeWave.Tests.Hub.StandIns;

/// <summary><see cref="NtfyStandIn"/> on loopback, with the headers, checks and JSON of ntfy's parsePublishParams and handleSubscribeHTTP.</summary>
internal sealed partial class NtfyOverHttp : IDisposable
{
    public const string Topic = "k3y-0f-the-h0use-9f27c1d4";

    private readonly WebApplication _app;
    private readonly CancellationTokenSource _stopping = new();
    private JsonElement _button;

    public NtfyOverHttp()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        _app = builder.Build();
        _app.Run(Serve);
        Task.Run(() => _app.StartAsync()).Wait();
    }

    public NtfyStandIn Server { get; } = new(TimeProvider.System);

    public string Url => $"{_app.Urls.Single()}/{Topic}";

    /// <summary>If set, it alone may use the topic, and the topic of answers takes only <see cref="ButtonToken"/>.</summary>
    public string AccessToken { get; init; }

    public string ButtonToken { get; init; }

    /// <summary>Answers every request in ntfy's place.</summary>
    public RequestDelegate Impostor { get; set; }

    public string LastActions { get; private set; }

    /// <summary>Does what the apps do for the latest button: its request, with no credentials of their own.</summary>
    public HttpStatusCode PressButton()
    {
        using var phone = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(new HttpMethod(_button.GetProperty("method").GetString()), _button.GetProperty("url").GetString())
        {
            Content = new StringContent(_button.GetProperty("body").GetString()),
        };
        Assert.StartsWith(_app.Urls.Single() + "/", request.RequestUri.AbsoluteUri);
        if (_button.TryGetProperty("headers", out JsonElement headers))
        {
            headers.EnumerateObject().ToList().ForEach(header => request.Headers.Add(header.Name, header.Value.GetString()));
        }

        using HttpResponseMessage response = phone.Send(request);
        return response.StatusCode;
    }

    public void Dispose()
    {
        _stopping.Cancel();
        Task.Run(() => _app.DisposeAsync().AsTask()).Wait();
        _stopping.Dispose();
    }

    private static Task Refuse(HttpContext context, int code)
    {
        context.Response.StatusCode = code / 100;
        return context.Response.WriteAsync(JsonSerializer.Serialize(new { code, http = code / 100, error = "refused" }));
    }

    [GeneratedRegex("^[-_A-Za-z0-9]{1,64}$")]
    private static partial Regex Identifier();

    private async Task Serve(HttpContext context)
    {
        (string method, string path) = (context.Request.Method, context.Request.Path.Value);
        bool isPress = (method, path) == ("POST", $"/{Topic}-answers");
        string needed = isPress ? ButtonToken : AccessToken;
        string body = await new StreamReader(context.Request.Body).ReadToEndAsync();
        try
        {
            if (Impostor is { } impostor)
            {
                await impostor(context);
            }
            else if (needed is not null && context.Request.Headers.Authorization != $"Bearer {needed}")
            {
                await Refuse(context, 40301);
            }
            else if (isPress)
            {
                Server.Press(body);
            }
            else
            {
                await ((method, path) == ("POST", $"/{Topic}") ? Publish(context, body) : (method, path) == ("GET", $"/{Topic}-answers/json") ? Stream(context) : Refuse(context, 40401));
            }
        }
        catch (RouteException refusal) when (!context.Response.HasStarted)
        {
            await Refuse(context, refusal.Message == "HTTP 429" ? 42901 : 50001);
        }
    }

    private async Task Publish(HttpContext context, string body)
    {
        IHeaderDictionary headers = context.Request.Headers;
        int? delay = headers["In"] is [[.. var seconds, 's']] ? int.Parse(seconds, provider: null) : null;
        string title = headers["Title"], sequence = headers["X-Sequence-ID"], token = null;
        if (!int.TryParse(headers["Priority"], out int priority) || priority is < 1 or > 5 || delay is < 10 or > 3 * 86_400 || !Identifier().IsMatch(sequence) || !Ascii.IsValid(title))
        {
            await Refuse(context, 40000);
            return;
        }

        if (headers["Actions"] is [{ } actions])
        {
            (LastActions, _button) = (actions, JsonSerializer.Deserialize<JsonElement>(actions).EnumerateArray().Single());
            token = _button.GetProperty("action").GetString() == "http" && _button.GetProperty("label").GetString() == "I am coming" ? _button.GetProperty("body").GetString() : null;
        }

        title = title.StartsWith("=?UTF-8?B?", StringComparison.Ordinal) ? Encoding.UTF8.GetString(Convert.FromBase64String(title[10..^2])) : title;
        var message = new NtfyMessage((NtfyPriority)priority, headers["Tags"], title, body) { SequenceId = sequence, DelaySeconds = delay, AnswerToken = token };
        bool keepsSequence = await Server.Publish(message, default).WaitAsync(_stopping.Token);
        await context.Response.WriteAsync(keepsSequence
            ? JsonSerializer.Serialize(new { id = "hwQ2YpKdmg", sequence_id = sequence, @event = "message", topic = Topic, message = body })
            : JsonSerializer.Serialize(new { id = "hwQ2YpKdmg", @event = "message", topic = Topic, message = body }));
    }

    private async Task Stream(HttpContext context)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stopping.Token);
        var lines = Channel.CreateUnbounded<string>();
        bool replays = context.Request.Query["since"] == "15m", isOpen = false;
        Task stream = Server.Listen(
            text => lines.Writer.TryWrite(text is null ? """{"event":"keepalive"}""" : replays || isOpen ? JsonSerializer.Serialize(new { @event = "message", message = text }) : ""),
            over.Token);
        isOpen = true;
        _ = stream.ContinueWith(ended => lines.Writer.Complete(ended.Exception?.InnerException), TaskScheduler.Default);
        await foreach (string line in lines.Reader.ReadAllAsync(over.Token))
        {
            // In two pieces, as a network may hand it over.
            await context.Response.WriteAsync(line[..(line.Length / 2)]);
            await context.Response.WriteAsync(line[(line.Length / 2)..] + "\n");
        }
    }
}
