using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;

namespace EdgeWave.Cli.Live;

/// <summary>Carries short messages both ways over a WebSocket, until either side ends.</summary>
internal static class SocketPump
{
    // Above the protocol's 20 bytes, so that it is the device that refuses a write a little too long.
    private const int MaxMessageBytes = 512;

    // Cancelling a receive resets the connection, so the browser first gets time to answer the close.
    private static readonly TimeSpan GoodbyeTime = TimeSpan.FromSeconds(2);

    public static async Task Run(
        HttpContext context, WebSocketMessageType type, IAsyncEnumerable<byte[]> outgoing, Func<byte[], Task> receive, CancellationToken stopping)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        Task sending = Send(socket, type, outgoing, ending.Token);
        Task receiving = Receive(socket, type, receive, ending.Token);
        try
        {
            await await Task.WhenAny(sending, receiving);
            await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, stopping);
            await receiving.WaitAsync(GoodbyeTime, stopping);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException or TimeoutException)
        {
            // The browser went away, or the tool is stopping.
        }

        await ending.CancelAsync();
        await Task.WhenAll(sending, receiving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task Send(WebSocket socket, WebSocketMessageType type, IAsyncEnumerable<byte[]> outgoing, CancellationToken ending)
    {
        await foreach (byte[] message in outgoing.WithCancellation(ending))
        {
            await socket.SendAsync(message, type, endOfMessage: true, ending);
        }
    }

    // A close, a message of the other type and an overlong one all end it.
    private static async Task Receive(WebSocket socket, WebSocketMessageType type, Func<byte[], Task> receive, CancellationToken ending)
    {
        byte[] buffer = new byte[MaxMessageBytes];
        for (int length = 0; length < buffer.Length;)
        {
            ValueWebSocketReceiveResult part = await socket.ReceiveAsync(buffer.AsMemory(length), ending);
            if (part.MessageType != type)
            {
                return;
            }

            length += part.Count;
            if (part.EndOfMessage)
            {
                await receive(buffer[..length]).WaitAsync(ending);
                length = 0;
            }
        }
    }
}
