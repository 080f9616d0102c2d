using System.Net;
using System.Net.Sockets;
using EdgeWave.Recordings;
using EdgeWave.Sim.Board;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.Hosting;

namespace EdgeWave.Cli.Live;

/// <summary>Serves the caregiver's page and its WebSockets on loopback, to that page alone.</summary>
internal sealed class LiveServer : IDisposable
{
    private readonly FileExtensionContentTypeProvider _contentTypes = new();
    private readonly IReadOnlyDictionary<string, byte[]> _page;
    private readonly LiveLoop _loop;
    private readonly WebApplication _host;

    /// <summary>Starts to listen; port 0 takes any that is free.</summary>
    public LiveServer(int port, IReadOnlyDictionary<string, byte[]> page, LiveLoop loop)
    {
        (_page, _loop) = (page, loop);

        // The empty builder reads no configuration, so no environment variable can open it to the network.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        _host = builder.Build();
        _host.UseWebSockets().Run(Answer);
        try
        {
            _host.Start();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            ((IDisposable)_host).Dispose();
            throw new BadInputException($"port {port} is taken or not allowed; choose another with --port");
        }

        Url = new Uri(_host.Urls.Single());
    }

    public Uri Url { get; }

    /// <summary>Is cancelled by Ctrl+C.</summary>
    public CancellationToken Stopping => _host.Lifetime.ApplicationStopping;

    private string Source => _loop.Rig.IsSimulated ? "simulator" : "board";

    public void Dispose()
    {
        _host.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)_host).Dispose();
    }

    // Any site can make a browser call loopback. Its Origin gives it away, or its Host if it points its own name here.
    private static bool IsFromOwnPage(HttpRequest request) =>
        request.Host.Host is "127.0.0.1" or "localhost" && request.Headers.Origin.All(origin => origin == $"http://{request.Host}");

    private static Task Refuse(HttpContext context, int status)
    {
        context.Response.StatusCode = status;
        return Task.CompletedTask;
    }

    private static void Protect(HttpResponse response, string type, string caching)
    {
        response.ContentType = type;
        response.Headers.CacheControl = caching;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.XFrameOptions = "DENY";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    private Task Answer(HttpContext context)
    {
        if (!IsFromOwnPage(context.Request))
        {
            return Refuse(context, StatusCodes.Status403Forbidden);
        }

        // A tab left open from watching a real person must not reconnect to a simulation, and show its OK as theirs.
        if (context.Request.Query["source"].Any(source => source != Source))
        {
            return Refuse(context, StatusCodes.Status409Conflict);
        }

        return (context.Request.Path.Value?.TrimStart('/'), context.WebSockets.IsWebSocketRequest) switch
        {
            ("radio", true) => RadioSocket.Serve(context, _loop, Characteristics.Passkey, Stopping),
            ("frames", true) => RadioSocket.Serve(context, _loop, Characteristics.Frames, Stopping),
            ("label", false) => SendLabel(context),
            ("bench", true) => BenchSocket.Serve(context, _loop, Stopping),
            (null or "", _) => SendFile(context, CaregiverPage.Index),
            (string name, _) => SendFile(context, name),
        };
    }

    // The simulated device has no case to stick a label on, and draws a new key at each run.
    private async Task SendLabel(HttpContext context)
    {
        string? code = await _loop.Ask(() => _loop.Rig.Board.Radio.PrintedKey?.ToCode()).WaitAsync(Stopping);
        context.Response.StatusCode = code is null ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status200OK;
        Protect(context.Response, "text/plain", "no-store");
        await context.Response.WriteAsync(code ?? "", Stopping);
    }

    private Task SendFile(HttpContext context, string name)
    {
        if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method))
        {
            return Refuse(context, StatusCodes.Status405MethodNotAllowed);
        }

        if (!_page.TryGetValue(name, out byte[]? file) || !_contentTypes.TryGetContentType(name, out string? type))
        {
            return Refuse(context, StatusCodes.Status404NotFound);
        }

        HttpResponse response = context.Response;
        Protect(response, type, "no-cache");
        return response.Body.WriteAsync(name == CaregiverPage.Index ? CaregiverPage.IndexFor(file, Source) : file).AsTask();
    }
}
