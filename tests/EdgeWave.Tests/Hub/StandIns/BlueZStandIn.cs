using System.Collections.Concurrent;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;
using Tmds.DBus.Protocol;
using Properties = System.Collections.Generic.Dictionary<string, Tmds.DBus.Protocol.VariantValue>;

namespace EdgeWave.Tests.Hub.StandIns;

/// <summary>bluetoothd on a bus, with simulated boards on its air. It acts only in <see cref="Tick"/>, on the boards' thread.</summary>
/// <remarks>
/// After BlueZ's adapter.c, device.c and gatt-client.c: an adapter starts unpowered; a scan belongs to its caller; only a device that
/// the scan has heard has an RSSI; Connect returns before the services are resolved; a link outlives its caller; writes cannot overlap.
/// </remarks>
internal sealed class BlueZStandIn : IPathMethodHandler, IDisposable
{
    private const string AdapterInterface = "org.bluez.Adapter1";
    private const string DeviceInterface = "org.bluez.Device1";
    private const string CharacteristicInterface = "org.bluez.GattCharacteristic1";
    private const string Manager = "org.freedesktop.DBus.ObjectManager";

    private readonly DBusConnection _bus;
    private readonly ConcurrentQueue<Action> _work = new();
    private readonly Dictionary<string, (string Interface, Properties Properties)> _objects = [];
    private readonly HashSet<string> _scanners = [];
    private readonly Peer[] _peers;
    private string _adapter;
    private int _adapters;

    public BlueZStandIn(string address, params SimulatedBoard[] boards)
    {
        _peers = [.. boards.Select((board, index) => new Peer(this, board, $"dev_24_0A_C4_00_00_0{index}"))];
        _bus = new DBusConnection(address);
        Task.Run(async () =>
        {
            await _bus.ConnectAsync();
            _bus.AddMethodHandler(this);
            await _bus.AddMatchAsync(
                new MatchRule { Type = Tmds.DBus.Protocol.MessageType.Signal, Member = "NameOwnerChanged" },
                (signal, _) => signal.GetBodyReader().ReadString(),
                (Notification<string> name) => _work.Enqueue(name.HasValue && name.Value is var caller ? () => Forget(caller) : () => { }),
                emitOnCapturedContext: false);
            await _bus.RequestNameAsync("org.bluez", RequestNameOptions.None);
        }).Wait();
        Plug();
    }

    private delegate void Body(ref MessageWriter writer);

    public string Path => "/";

    public bool HandlesChildPaths => true;

    public int Scans { get; private set; }

    public int Scanners => _scanners.Count;

    public int OverlappingWrites { get; private set; }

    /// <summary>The services that BlueZ has in its cache are those of protocol version 1, until the device is removed.</summary>
    public bool IsCacheStale { get; set; }

    public int ConnectionsTo(int board) => _peers[board].Connections;

    public void SetInRange(int board, bool isInRange) => _peers[board].Phone.InRange = isInRange;

    /// <summary>Each time it gets another number, as a USB adapter may.</summary>
    public void Plug() => Add(_adapter = $"/org/bluez/hci{_adapters++}", AdapterInterface, new() { ["Powered"] = false });

    public void Unplug()
    {
        Array.ForEach(_peers, peer => peer.Cut());
        Remove(_adapter);
        _scanners.Clear();
        _adapter = null;
    }

    public void Tick()
    {
        Array.ForEach(_peers, peer => peer.Tick());
        for (int waiting = _work.Count; waiting > 0 && _work.TryDequeue(out Action work); waiting--)
        {
            work();
        }
    }

    public ValueTask HandleMethodAsync(MethodContext context)
    {
        context.DisposesAsynchronously = true;
        _work.Enqueue(() => Handle(context));
        return default;
    }

    /// <summary>As when it is killed: no signal says goodbye.</summary>
    public void Dispose()
    {
        _bus.Dispose();
        Array.ForEach(_peers, peer => peer.Phone.HangUp());
    }

    private static void Reply(MethodContext call, string error = null, string signature = null, Body body = null)
    {
        using (call)
        {
            if (error is not null)
            {
                call.ReplyError(error.Contains('.') ? error : $"org.bluez.Error.{error}", error);
                return;
            }

            MessageWriter writer = call.CreateReplyWriter(signature);
            body?.Invoke(ref writer);
            call.Reply(writer.CreateMessage());
        }
    }

    private void Handle(MethodContext call)
    {
        (string path, string sender) = (call.Request.PathAsString, call.Request.SenderAsString);
        Reader reader = call.Request.GetBodyReader();
        Peer peer = Array.Find(_peers, each => path.StartsWith(each.Path, StringComparison.Ordinal));
        switch (call.Request.InterfaceAsString, call.Request.MemberAsString, call.Request.SignatureAsString ?? "")
        {
            case (Manager, "GetManagedObjects", "") when path == "/":
                Reply(call, null, "a{oa{sa{sv}}}", WriteObjects);
                break;
            case var _ when !_objects.ContainsKey(path):
                Reply(call, "org.freedesktop.DBus.Error.UnknownObject");
                break;
            case ("org.freedesktop.DBus.Properties", "Set", "ssv") when (reader.ReadString(), reader.ReadString()) == (AdapterInterface, "Powered"):
                Set(path, "Powered", reader.ReadVariantValue().GetBool());
                Reply(call);
                break;
            case (AdapterInterface, _, _) when !_objects[path].Properties["Powered"].GetBool():
                Reply(call, "NotReady");
                break;
            case (AdapterInterface, "SetDiscoveryFilter", "a{sv}"):
                Properties filter = reader.ReadDictionaryOfStringToVariantValue();
                Reply(call, filter["Transport"].GetString() == "le" && filter["UUIDs"].GetArray<string>() is [Gatt.Service] ? null : "InvalidArguments");
                break;
            case (AdapterInterface, "StartDiscovery", ""):
                Scans++;
                Reply(call, _scanners.Add(sender) ? null : "InProgress");
                break;
            case (AdapterInterface, "StopDiscovery", ""):
                Reply(call, Forget(sender) ? null : "Failed");
                break;
            case (AdapterInterface, "RemoveDevice", "o"):
                string device = reader.ReadObjectPathAsString();
                Array.Find(_peers, each => each.Path == device).Closed();
                Remove(device);
                IsCacheStale = false;
                Reply(call);
                break;
            case (DeviceInterface, "Connect", ""):
                peer.Connect(call);
                break;
            case (DeviceInterface, "Disconnect", ""):
                Reply(call);
                peer.Closed();
                break;
            case (CharacteristicInterface, "StartNotify", ""):
                peer.Subscriber = path == peer.Reports ? sender : peer.Subscriber;
                Reply(call, path == peer.Reports ? null : "NotSupported");
                break;
            case (CharacteristicInterface, "WriteValue", "aya{sv}") when path == peer.Commands:
                peer.Write(call, reader.ReadArrayOfByte(), reader.ReadDictionaryOfStringToVariantValue()["type"].GetString());
                break;
            default:
                Reply(call, "org.freedesktop.DBus.Error.UnknownMethod");
                break;
        }
    }

    private bool Forget(string caller)
    {
        bool wasScanning = _scanners.Remove(caller);
        _objects.Values.ToList().ForEach(each => _ = _scanners.Count == 0 && each.Properties.Remove("RSSI"));
        return wasScanning;
    }

    private void WriteObjects(ref MessageWriter writer)
    {
        ArrayStart all = writer.WriteDictionaryStart();
        foreach (string path in _objects.Keys)
        {
            writer.WriteDictionaryEntryStart();
            WriteObject(ref writer, path);
        }

        writer.WriteDictionaryEnd(all);
    }

    private void WriteObject(ref MessageWriter writer, string path)
    {
        writer.WriteObjectPath(path);
        ArrayStart interfaces = writer.WriteDictionaryStart();
        foreach ((string name, Properties properties) in new[] { ("org.freedesktop.DBus.Introspectable", []), _objects[path] })
        {
            writer.WriteDictionaryEntryStart();
            writer.WriteString(name);
            writer.WriteDictionary(properties);
        }

        writer.WriteDictionaryEnd(interfaces);
    }

    private void Add(string path, string @interface, Properties properties)
    {
        _objects[path] = (@interface, properties);
        Signal("/", Manager, "InterfacesAdded", "oa{sa{sv}}", (ref writer) => WriteObject(ref writer, path));
    }

    private void Remove(string root)
    {
        foreach (string path in _objects.Keys.Where(path => path.StartsWith(root, StringComparison.Ordinal)).OrderDescending(StringComparer.Ordinal).ToList())
        {
            _objects.Remove(path, out var removed);
            Signal("/", Manager, "InterfacesRemoved", "oas", (ref writer) =>
            {
                writer.WriteObjectPath(path);
                writer.WriteArray(new[] { removed.Interface });
            });
        }
    }

    private void Set(string path, string name, VariantValue value)
    {
        _objects[path].Properties[name] = value;
        Signal(path, "org.freedesktop.DBus.Properties", "PropertiesChanged", "sa{sv}as", (ref writer) =>
        {
            writer.WriteString(_objects[path].Interface);
            writer.WriteDictionary(new Properties { [name] = value });
            writer.WriteArray(Array.Empty<string>());
        });
    }

    private void Signal(string path, string @interface, string member, string signature, Body body)
    {
        MessageWriter writer = _bus.GetMessageWriter();
        writer.WriteSignalHeader(null, path, @interface, member, signature);
        body(ref writer);
        _bus.TrySendMessage(writer.CreateMessage());
    }

    private sealed class Peer(BlueZStandIn bluez, SimulatedBoard board, string name) : IFrameListener
    {
        private MethodContext _connecting;
        private MethodContext _writing;
        private bool _isConnected;
        private double _resolveAt = double.PositiveInfinity;

        public VirtualPhone Phone { get; } = new(board.Radio);

        public string Path => $"{bluez._adapter}/{name}";

        public string Reports => $"{Path}/service0010/char0016";

        public string Commands => $"{Path}/service0010/char0019";

        public string Subscriber { get; set; }

        public int Connections { get; private set; }

        public void Tick()
        {
            Finish(ref _writing, null);
            if (bluez._scanners.Count > 0 && Phone.InRange && board.Radio.Stack is { IsAdvertising: true })
            {
                if (!bluez._objects.TryGetValue(Path, out var known))
                {
                    bluez.Add(Path, DeviceInterface, new() { ["UUIDs"] = VariantValue.Array(new[] { Gatt.Service }), ["RSSI"] = (short)-60, ["Connected"] = false, ["ServicesResolved"] = false });
                }
                else if (!known.Properties.ContainsKey("RSSI"))
                {
                    bluez.Set(Path, "RSSI", (short)-60);
                }
            }

            if (board.Seconds >= _resolveAt)
            {
                _resolveAt = double.PositiveInfinity;
                bluez.Add($"{Path}/service0010", "org.bluez.GattService1", new() { ["UUID"] = Gatt.Service });
                bluez.Add(Reports, CharacteristicInterface, new() { ["UUID"] = bluez.IsCacheStale ? Gatt.Reports : Gatt.DeviceFrames });
                bluez.Add(Commands, CharacteristicInterface, new() { ["UUID"] = bluez.IsCacheStale ? Gatt.Commands : Gatt.ClientFrames });
                bluez.Set(Path, "ServicesResolved", true);
            }
        }

        public void Connect(MethodContext call)
        {
            if (_isConnected || _connecting is not null)
            {
                Reply(call, _isConnected ? null : "InProgress");
                return;
            }

            _connecting = call;
            Phone.Dial(this);
        }

        public void Write(MethodContext call, byte[] value, string type)
        {
            bluez.OverlappingWrites += _writing is null ? 0 : 1;
            if (!_isConnected || _writing is not null || type != "request")
            {
                Reply(call, !_isConnected ? "Failed" : _writing is not null ? "InProgress" : "NotSupported");
                return;
            }

            _writing = call;
            Phone.Write(value);
        }

        public void Opened()
        {
            (_isConnected, _resolveAt) = (true, board.Seconds + 0.5);
            Connections++;
            bluez.Set(Path, "Connected", true);
            Finish(ref _connecting, null);
        }

        public void Received(byte[] frame)
        {
            if (Subscriber is not null)
            {
                bluez.Set(Reports, "Value", VariantValue.Array(frame));
            }
        }

        public void Closed()
        {
            bool wasConnected = _isConnected;
            Cut();
            if (wasConnected)
            {
                bluez.Set(Path, "ServicesResolved", false);
                bluez.Set(Path, "Connected", false);
            }
        }

        public void Cut()
        {
            Phone.HangUp();
            (_isConnected, Subscriber, _resolveAt) = (false, null, double.PositiveInfinity);
            Finish(ref _connecting, "Failed");
            Finish(ref _writing, "Failed");
        }

        private static void Finish(ref MethodContext call, string error)
        {
            if (call is not null)
            {
                Reply(call, error);
                call = null;
            }
        }
    }
}
