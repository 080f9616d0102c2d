using System.Net.WebSockets;
using System.Threading.Channels;
using EdgeWave.Sim.Board;
using Microsoft.AspNetCore.Http;

namespace EdgeWave.Cli.Live;

/// <summary>A WebSocket in place of Bluetooth: one binary message is one notification or one write.</summary>
/// <remarks>The instance's members run on the loop's thread.</remarks>
internal sealed class RadioSocket(VirtualRadio radio)
{
    // A browser that falls this far behind loses the oldest reports, which the protocol allows for.
    private const int MaxWaitingReports = 1024;

    private readonly Channel<byte[]> _reports = Channel.CreateBounded<byte[]>(
        new BoundedChannelOptions(MaxWaitingReports) { FullMode = BoundedChannelFullMode.DropOldest });

    private bool _isConnected;

    public static async Task Serve(HttpContext context, LiveLoop loop, CancellationToken stopping)
    {
        var socket = new RadioSocket(loop.Rig.Board.Radio);
        if (!await loop.Ask(socket.Connect).WaitAsync(stopping))
        {
            // The device is off, out of range, or has its one client.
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

    private bool Connect()
    {
        _isConnected = !radio.IsConnected && radio.Connect();
        if (_isConnected)
        {
            radio.Notified += Forward;
            radio.Disconnected += Detach;
        }

        return _isConnected;
    }

    private void Write(byte[] command)
    {
        if (_isConnected)
        {
            radio.Write(command);
        }
    }

    // Once the radio has dropped this client, the connection that it holds may be another's.
    private void Disconnect()
    {
        if (_isConnected)
        {
            Detach();
            radio.Disconnect();
        }
    }

    private void Forward(byte[] report) => _reports.Writer.TryWrite(report);

    private void Detach()
    {
        _isConnected = false;
        radio.Notified -= Forward;
        radio.Disconnected -= Detach;
        _reports.Writer.Complete();
    }
}
