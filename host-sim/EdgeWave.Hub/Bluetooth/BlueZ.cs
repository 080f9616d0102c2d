using EdgeWave.Hub.Routes;
using Tmds.DBus.Protocol;
using Properties = System.Collections.Generic.Dictionary<string, Tmds.DBus.Protocol.VariantValue>;

namespace EdgeWave.Hub.Bluetooth;

/// <summary>One interface of one of BlueZ's objects, with its properties.</summary>
internal sealed record BlueZObject(string Path, string Interface, Properties Properties)
{
    public bool Is(string property) => Properties.TryGetValue(property, out VariantValue value) && value.GetBool();

    public bool Offers(string uuid) =>
        Properties.TryGetValue("UUID", out VariantValue one) ? one.GetString() == uuid
        : Properties.TryGetValue("UUIDs", out VariantValue many) && many.GetArray<string>().Contains(uuid);

    public bool IsUnder(BlueZObject parent) => Path.StartsWith(parent.Path + "/", StringComparison.Ordinal);
}

/// <summary>The calls and signals of BlueZ's D-Bus interface that a client needs, on a connection of its own.</summary>
/// <remarks>When that connection ends, BlueZ ends its scan and its notifications, so nothing is left over for the next.</remarks>
internal sealed class BlueZ(string busAddress) : IDisposable
{
    public const string Adapter = "org.bluez.Adapter1";
    public const string Device = "org.bluez.Device1";
    public const string Characteristic = "org.bluez.GattCharacteristic1";

    private const string Service = "org.bluez";
    private const string Bus = "org.freedesktop.DBus";
    private const string PropertiesInterface = Bus + ".Properties";

    private readonly DBusConnection _bus = new(busAddress);

    private delegate void Arguments(ref MessageWriter writer);

    /// <summary>The one that DBUS_SYSTEM_BUS_ADDRESS names, or else the usual.</summary>
    public static string SystemBus => DBusAddress.System!;

    /// <summary>Calls back on the bus's thread, in the order of the signals.</summary>
    /// <param name="changed">Properties have new values, or an object has appeared.</param>
    /// <param name="removed">The path and interface of what has gone.</param>
    /// <param name="ended">BlueZ or the bus has.</param>
    public async Task Open(Action<BlueZObject> changed, Action<string, string> removed, Action<string> ended)
    {
        await _bus.ConnectAsync();
        _ = _bus.DisconnectedAsync().ContinueWith(_ => ended("the system bus has gone"), TaskScheduler.Default);
        await Watch(new MatchRule { Sender = Bus, Interface = Bus, Member = "NameOwnerChanged", Arg0 = Service }, _ => () => ended("BlueZ has restarted"));
        await Watch(new MatchRule { Sender = Service, Interface = PropertiesInterface, Member = "PropertiesChanged" }, signal =>
        {
            Reader reader = signal.GetBodyReader();
            var change = new BlueZObject(signal.PathAsString!, reader.ReadString(), reader.ReadDictionaryOfStringToVariantValue());
            return () => changed(change);
        });
        await Watch(new MatchRule { Sender = Service, Interface = Bus + ".ObjectManager", Member = "InterfacesAdded" }, signal =>
        {
            Reader reader = signal.GetBodyReader();
            List<BlueZObject> added = ReadObject(ref reader);
            return () => added.ForEach(changed);
        });
        await Watch(new MatchRule { Sender = Service, Interface = Bus + ".ObjectManager", Member = "InterfacesRemoved" }, signal =>
        {
            Reader reader = signal.GetBodyReader();
            (string path, string[] interfaces) = (reader.ReadObjectPathAsString(), reader.ReadArrayOfString());
            return () => Array.ForEach(interfaces, name => removed(path, name));
        });
    }

    public async Task<List<BlueZObject>> Objects()
    {
        try
        {
            return await _bus.CallMethodAsync(MessageOf("/", Bus + ".ObjectManager", "GetManagedObjects"), (reply, _) =>
            {
                List<BlueZObject> objects = [];
                Reader reader = reply.GetBodyReader();
                for (ArrayEnd end = reader.ReadDictionaryStart(); reader.HasNext(end);)
                {
                    objects.AddRange(ReadObject(ref reader));
                }

                return objects;
            });
        }
        catch (DBusErrorReplyException error) when (error.ErrorName is Bus + ".Error.ServiceUnknown" or Bus + ".Error.NameHasNoOwner")
        {
            throw new RouteException("BlueZ is not running");
        }
    }

    public Task Call(BlueZObject target, string method) => _bus.CallMethodAsync(MessageOf(target.Path, target.Interface, method));

    public Task PowerOn(BlueZObject adapter) => _bus.CallMethodAsync(MessageOf(adapter.Path, PropertiesInterface, "Set", "ssv", (ref writer) =>
    {
        writer.WriteString(Adapter);
        writer.WriteString("Powered");
        writer.WriteVariantBool(true);
    }));

    public Task LookOnlyFor(BlueZObject adapter, string uuid) => _bus.CallMethodAsync(MessageOf(adapter.Path, Adapter, "SetDiscoveryFilter", "a{sv}",
        (ref writer) => writer.WriteDictionary(new Properties { ["Transport"] = "le", ["UUIDs"] = VariantValue.Array(new[] { uuid }) })));

    /// <summary>Drops the device's services from BlueZ's cache too.</summary>
    public Task Forget(BlueZObject adapter, BlueZObject device) =>
        _bus.CallMethodAsync(MessageOf(adapter.Path, Adapter, "RemoveDevice", "o", (ref writer) => writer.WriteObjectPath(device.Path)));

    /// <summary>With response. BlueZ refuses a second write while one is under way.</summary>
    public Task Write(BlueZObject characteristic, byte[] value) => _bus.CallMethodAsync(MessageOf(characteristic.Path, Characteristic, "WriteValue", "aya{sv}", (ref writer) =>
    {
        writer.WriteArray(value);
        writer.WriteDictionary(new Properties { ["type"] = "request" });
    }));

    public void Dispose() => _bus.Dispose();

    private static List<BlueZObject> ReadObject(ref Reader reader)
    {
        List<BlueZObject> interfaces = [];
        string path = reader.ReadObjectPathAsString();
        for (ArrayEnd end = reader.ReadDictionaryStart(); reader.HasNext(end);)
        {
            interfaces.Add(new BlueZObject(path, reader.ReadString(), reader.ReadDictionaryOfStringToVariantValue()));
        }

        return interfaces;
    }

    // A message can be read only while it is being received, so each is read into what is then to be done.
    private async Task Watch(MatchRule rule, Func<Message, Action> read)
    {
        rule.Type = MessageType.Signal;
        await _bus.AddMatchAsync(rule, (signal, _) => read(signal), (Notification<Action> heard) => (heard.HasValue ? heard.Value : null)?.Invoke(), emitOnCapturedContext: false);
    }

    private MessageBuffer MessageOf(string path, string @interface, string method, string? signature = null, Arguments? arguments = null)
    {
        MessageWriter writer = _bus.GetMessageWriter();
        try
        {
            writer.WriteMethodCallHeader(Service, path, @interface, method, signature);
            arguments?.Invoke(ref writer);
            return writer.CreateMessage();
        }
        finally
        {
            writer.Dispose();
        }
    }
}
