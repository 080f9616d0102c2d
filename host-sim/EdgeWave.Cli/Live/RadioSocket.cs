using System.Net.WebSockets;
using System.Threading.Channels;
using EdgeWave.Sim.Board;
using Microsoft.AspNetCore.Http;

namespace EdgeWave.Cli.Live;

/// <summary>A WebSocket in place of Bluetooth: one binary message is one notification or one write.</summary>
/// <remarks>The instance's members run on the loop's thread.</remarks>
internal sealed class RadioSocket(VirtualRadio radio, Characteristics pair)
{
    // A browser that falls this far behind loses the oldest reports, which the protocol allows for.
    private const int MaxWaitingReports = 1024;

    private readonly Channel<byte[]> _reports = Channel.CreateBounded<byte[]>(
        new BoundedChannelOptions(MaxWaitingReports) { FullMode = BoundedChannelFullMode.DropOldest });

    private AirLink? _link;

    public static async Task Serve(HttpContext context, LiveLoop loop, Characteristics pair, CancellationToken stopping)
    {
        var socket = new RadioSocket(loop.Rig.Board.Radio, pair);
        if (!await loop.Ask(socket.Connect).WaitAsync(stopping))
        {
            // The device is off, out of range, or has no room.
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            return;
        }

        try
        {
            await SocketPump.Run(
                context, WebSocketMessageType.Binary, socket._reports.Reader.ReadAllAsync(stopping), command => loop.Do(() => socket.Write(command)), stopping);
        }
        finally
        {
            _ = loop.Do(socket.Disconnect);
        }
    }

    // Version 1 serves one client, whose user here types the passkey at once.
    private bool Connect()
    {
        bool isPaired = pair == Characteristics.Passkey;
        if (!isPaired || radio.Stack?.Links.Exists(link => link.Subscribed == pair) == false)
        {
            _link = radio.Connect(pair, VirtualStack.LargestPayloadBytes, report => _reports.Writer.TryWrite(report), () => _reports.Writer.Complete());
        }

        if (isPaired && _link is not null)
        {
            radio.Stack!.Encrypt(_link);
        }

        return _link is not null;
    }

    private void Write(byte[] command) => _link!.Write(pair, command);

    private void Disconnect() => radio.Stack?.Drop(_link!);
}
