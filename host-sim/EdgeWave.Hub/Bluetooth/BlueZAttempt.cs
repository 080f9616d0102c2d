using System.Threading.Channels;
using EdgeWave.Device.Protocol;
using EdgeWave.Hub.Routes;
using Tmds.DBus.Protocol;

namespace EdgeWave.Hub.Bluetooth;

/// <summary>One connection to a wearable, from the scan to the goodbye. It has no time limits: the client hangs up on what takes too long.</summary>
/// <param name="choose">Picks one of the wearables that can be heard, by their paths, or none.</param>
internal sealed class BlueZAttempt(string busAddress, Func<IEnumerable<string>, string?> choose)
{
    private const int MaxWaitingFrames = 256;

    // BlueZ takes 2 s to disconnect.
    private static readonly TimeSpan GoodbyeTime = TimeSpan.FromSeconds(5);

    private readonly Channel<byte[]> _outgoing = Channel.CreateBounded<byte[]>(MaxWaitingFrames);
    private readonly Channel<bool> _changes = Channel.CreateBounded<bool>(1);
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile BlueZObject? _adapter;
    private volatile BlueZObject? _device;
    private volatile BlueZObject? _reports;
    private volatile bool _isOpen;
    private volatile bool _isOver;

    // BlueZ confirms a disconnection before it signals it, so the end of an earlier link can still be heard.
    private bool _wasConnected;

    public Inbox<byte[]> Incoming { get; } = new();

    public bool IsOpen => _isOpen;

    public bool IsOver => _isOver;

    /// <summary>Why it is over, unless it was hung up on.</summary>
    public string? Failure { get; private set; }

    public string? DevicePath => _device?.Path;

    public void Write(byte[] frame) => _outgoing.Writer.TryWrite(frame);

    public void HangUp() => _ended.TrySetResult();

    /// <summary>Never fails.</summary>
    public async Task Run()
    {
        using var stop = new CancellationTokenSource();
        using var bluez = new BlueZ(busAddress);
        Task first = await Task.WhenAny(_ended.Task, Converse(bluez, stop.Token));
        Failure = first.Exception?.GetBaseException() switch
        {
            DBusErrorReplyException refusal => $"BlueZ says {refusal.ErrorMessage} ({refusal.ErrorName})",
            var other => other?.Message,
        };
        _isOver = true;
        await stop.CancelAsync();

        // BlueZ would keep the link, and with it one of the wearable's few places.
        if (_device is { } device)
        {
            await Task.WhenAny(Goodbye(bluez, device), Task.Delay(GoodbyeTime));
        }
    }

    private static async Task Goodbye(BlueZ bluez, BlueZObject device) => await bluez.Call(device, "Disconnect");

    private async Task Converse(BlueZ bluez, CancellationToken stop)
    {
        await bluez.Open(TakeChange, TakeRemoval, End);
        BlueZObject adapter = _adapter = await PoweredAdapter(bluez);
        BlueZObject device = await Scan(bluez, adapter, stop);
        stop.ThrowIfCancellationRequested();
        _device = device;
        await bluez.Call(device, "Connect");

        List<BlueZObject> objects = await Until(bluez, all => all.Any(each => each.Path == device.Path && each.Is("ServicesResolved")) ? all : null, stop);
        BlueZObject? Find(string uuid) => objects.Find(each => each.Interface == BlueZ.Characteristic && each.IsUnder(device) && each.Offers(uuid));
        if (Find(Gatt.DeviceFrames) is not { } reports || Find(Gatt.ClientFrames) is not { } commands)
        {
            // BlueZ may remember the services from before an upgrade.
            _device = null;
            await bluez.Forget(adapter, device);
            throw new RouteException("the wearable's firmware is too old for a hub");
        }

        _reports = reports;
        await bluez.Call(reports, "StartNotify");
        _isOpen = true;
        await foreach (byte[] frame in _outgoing.Reader.ReadAllAsync(stop))
        {
            try
            {
                await bluez.Write(commands, frame);
            }
            catch (DBusErrorReplyException error) when (error.ErrorName.StartsWith("org.bluez.", StringComparison.Ordinal))
            {
                // A busy wearable refuses a write. The client repeats what matters, and a lost link has its own signal.
            }
        }
    }

    private static async Task<BlueZObject> PoweredAdapter(BlueZ bluez)
    {
        // The last is the one that was plugged in, perhaps because the built-in one is poor.
        BlueZObject adapter = (await bluez.Objects()).Where(each => each.Interface == BlueZ.Adapter)
            .OrderBy(each => each.Is("Powered")).ThenBy(each => each.Path, StringComparer.Ordinal).LastOrDefault() ?? throw new RouteException("there is no Bluetooth adapter");
        if (!adapter.Is("Powered"))
        {
            await bluez.PowerOn(adapter);
        }

        return adapter;
    }

    private async Task<BlueZObject> Scan(BlueZ bluez, BlueZObject adapter, CancellationToken stop)
    {
        bool IsWearable(BlueZObject each) => each.Interface == BlueZ.Device && each.IsUnder(adapter) && each.Offers(Gatt.Service);
        await bluez.LookOnlyFor(adapter, Gatt.Service);
        await bluez.Call(adapter, "StartDiscovery");

        // BlueZ lists devices that are long gone, but gives a strength only for those heard in this scan.
        // One that is connected may have been left so by a hub that was killed, and need not be advertising.
        BlueZObject device = await Until(
            bluez,
            all => all.FindAll(each => IsWearable(each) && (each.Properties.ContainsKey("RSSI") || each.Is("Connected"))) is var near
                && choose(near.Select(each => each.Path)) is { } path ? near.Find(each => each.Path == path) : null,
            stop);

        // Some adapters cannot connect while they scan.
        await bluez.Call(adapter, "StopDiscovery");
        if (device.Is("Connected"))
        {
            await bluez.Call(device, "Disconnect");
        }

        return device;
    }

    private async Task<T> Until<T>(BlueZ bluez, Func<List<BlueZObject>, T?> find, CancellationToken stop)
        where T : class
    {
        while (true)
        {
            if (find(await bluez.Objects()) is { } found)
            {
                return found;
            }

            await _changes.Reader.ReadAsync(stop);
        }
    }

    private void TakeChange(BlueZObject change)
    {
        if (change.Path == _reports?.Path && change.Properties.TryGetValue("Value", out VariantValue value))
        {
            Incoming.Add(value.GetArray<byte>());
        }
        else if (change.Path == _device?.Path && _wasConnected && change.Properties.ContainsKey("Connected") && !change.Is("Connected"))
        {
            End("the wearable has disconnected");
        }
        else if (change.Path == _adapter?.Path && change.Properties.ContainsKey("Powered") && !change.Is("Powered"))
        {
            End("the Bluetooth adapter was turned off");
        }
        else
        {
            _wasConnected |= change.Path == _device?.Path && change.Is("Connected");
            _changes.Writer.TryWrite(true);
        }
    }

    private void TakeRemoval(string path, string @interface)
    {
        if (@interface == BlueZ.Adapter && path == _adapter?.Path)
        {
            End("the Bluetooth adapter has gone");
        }
        else if ((@interface == BlueZ.Device && path == _device?.Path) || path == _reports?.Path)
        {
            End("the wearable has gone");
        }
    }

    private void End(string reason) => _ended.TrySetException(new RouteException(reason));
}
