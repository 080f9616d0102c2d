using System.Security.Cryptography;
using EdgeWave.Cli.Live;
using EdgeWave.Hub;
using EdgeWave.Hub.Bluetooth;
using EdgeWave.Hub.Storage;
using EdgeWave.Hub.Watching;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Cli.Watch;

/// <summary>What the hub watches, always through the caregiver's client: a wearable on the air, or the device's code on this computer.</summary>
internal sealed class WearableSource
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);

    private readonly CaregiverClient _client;
    private readonly Func<double> _seconds;
    private Action _wait = () => Thread.Sleep(Pause);
    private Func<Task> _goodbye = () => Task.CompletedTask;

    private WearableSource(IFrameTransport transport, AccessKey key, IEventStore diary, Func<double> seconds)
    {
        _client = new CaregiverClient(transport, key, diary, seconds) { UnixSeconds = () => DateTimeOffset.UtcNow.ToUnixTimeSeconds() };
        (Watch, _seconds) = (new WearableWatch(_client, key, seconds), seconds);
    }

    public WearableWatch Watch { get; }

    public static WearableSource OverBluetooth(AccessKey key, IEventStore diary, Action<string> log)
    {
        var transport = new BlueZTransport(BlueZ.SystemBus, RealSeconds, log);
        var source = new WearableSource(transport, key, diary, RealSeconds) { _goodbye = () => transport.Finished };
        transport.IsKeyRefused = () => source._client.IsKeyRefused;
        source._wait += transport.Deliver;
        return source;
    }

    public static WearableSource On(IRig rig, IEventStore diary)
    {
        VirtualBoard board = rig.Board;
        while (board.Radio.PrintedKey is null)
        {
            rig.Advance();
        }

        // A real board that stalls stops the virtual clock too, and must still be missed.
        var source = new WearableSource(new VirtualPhone(board.Radio), board.Radio.PrintedKey, diary, rig.IsSimulated ? () => board.Seconds : RealSeconds) { _wait = rig.Advance };
        board.TimePassed += source._client.Tick;
        return source;
    }

    /// <summary>For a test of the routes alone.</summary>
    public static WearableSource None(IEventStore diary) => new(new Unreachable(), new AccessKey(RandomNumberGenerator.GetBytes(AccessKey.Bytes)), diary, RealSeconds);

    public void Serve(HubFolder folder, bool recordsNights, Action<string> log)
    {
        folder.UploadModels(_client, _seconds, log);
        if (recordsNights)
        {
            folder.RecordNights(_client, _seconds, log);
        }
    }

    /// <summary>Waits a moment, and takes in what has come.</summary>
    public void Advance()
    {
        _wait();
        _client.Tick();
    }

    public Task Close()
    {
        _client.HangUp();
        return _goodbye();
    }

    private static double RealSeconds() => TimeProvider.System.Seconds;

    private sealed class Unreachable : IFrameTransport
    {
        public void Dial(IFrameListener listener)
        {
        }

        public void Write(byte[] frame)
        {
        }

        public void HangUp()
        {
        }
    }
}
