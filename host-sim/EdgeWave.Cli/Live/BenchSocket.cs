using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace EdgeWave.Cli.Live;

/// <summary>Sends the page a <see cref="BenchView"/> a few times a second, and takes the names of actions.</summary>
internal static class BenchSocket
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(200);

    public static Task Serve(HttpContext context, LiveLoop loop, CancellationToken stopping) => SocketPump.Run(
        context, WebSocketMessageType.Text, Views(loop, stopping), name => loop.Do(() => loop.Bench.Perform(Encoding.UTF8.GetString(name))), stopping);

    private static async IAsyncEnumerable<byte[]> Views(LiveLoop loop, [EnumeratorCancellation] CancellationToken ending)
    {
        using var timer = new PeriodicTimer(Period);
        do
        {
            yield return JsonSerializer.SerializeToUtf8Bytes(await loop.Ask(loop.Bench.View).WaitAsync(ending), JsonSerializerOptions.Web);
        }
        while (await timer.WaitForNextTickAsync(ending));
    }
}
