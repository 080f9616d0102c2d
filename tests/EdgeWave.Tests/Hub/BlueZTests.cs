using EdgeWave.Device;
using EdgeWave.Hub.Bluetooth;
using EdgeWave.Hub.Storage;
using EdgeWave.Hub.Watching;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;
using EdgeWave.Tests.Device;
using EdgeWave.Tests.Hub.StandIns;

namespace EdgeWave.Tests.Hub;

public sealed class BlueZTests : IDisposable
{
    private const int Ours = 1;
    private const int Neighbours = 0;

    private readonly ScriptedBoard _board = new();
    private readonly ScriptedBoard _neighbours = new(new BoardOptions { Seed = 2 });
    private readonly List<string> _log = [];
    private PrivateBus _bus;
    private BlueZStandIn _bluez;
    private BlueZTransport _transport;
    private CaregiverClient _client;
    private WearableWatch _watch;
    private Situation _situation;

    public void Dispose()
    {
        _client?.HangUp();
        _bluez?.Dispose();
        _bus?.Dispose();
    }

    [SkippableFact]
    public void The_link_comes_back_after_the_adapter_is_unplugged()
    {
        Connect();

        _bluez.Unplug();
        Until(() => _situation.Call?.Kind == CallKind.LinkLost && _log.Contains("bluetooth: there is no Bluetooth adapter"));
        _bluez.Plug();

        AssertAlarmGetsThrough();
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_link_comes_back_after_BlueZ_or_the_whole_bus_restarts(bool withBus)
    {
        Connect();

        if (withBus)
        {
            _bus.Restart();
        }

        _bluez.Dispose();
        _bluez = null;
        Until(() => _situation.State == WatchState.LinkLost && _log.Contains("bluetooth: BlueZ is not running"));
        StartBlueZ();

        AssertAlarmGetsThrough();
    }

    [SkippableFact]
    public void A_wearable_that_was_gone_for_an_hour_is_found_again_and_nothing_has_piled_up()
    {
        Connect();

        _bluez.SetInRange(Ours, false);
        double backAt = _board.Seconds + 3600;
        Daemon.Until(() => _board.Seconds >= backAt, () => Turn(seconds: 3));
        Assert.Equal((WatchState.LinkLost, "bluetooth: no wearable can be heard"), (_situation.State, _log[^1]));
        Assert.InRange(_bluez.Scans, 2, 100);
        Until(() => _bluez.Scanners == 1);
        _bluez.SetInRange(Ours, true);

        AssertAlarmGetsThrough();
    }

    [SkippableFact]
    public void A_neighbours_wearable_and_a_stale_cache_do_not_keep_the_hub_from_its_own()
    {
        Start();
        (_bluez.IsCacheStale, _neighbours.Radio.InRange) = (true, true);
        _bluez.SetInRange(Neighbours, true);
        _bluez.SetInRange(Ours, false);
        Until(() => _log.Contains("bluetooth: a wearable nearby has another key"));
        Assert.Equal((WatchState.LinkLost, "A wearable refuses the hub's key"), (_situation.State, Assert.Single(_situation.Notices).Title));
        (int connections, double until) = (_bluez.ConnectionsTo(Neighbours), _board.Seconds + 90);
        Until(() => _board.Seconds >= until);
        Assert.Equal(connections, _bluez.ConnectionsTo(Neighbours));

        _bluez.SetInRange(Ours, true);

        AssertAlarmGetsThrough();
    }

    [SkippableFact]
    public void The_command_watches_over_the_bus_and_takes_over_the_link_that_a_killed_hub_left()
    {
        Start();
        _client = null;
        using var scratch = new ScratchFolder();
        Daemon Watch() => Tool.Start(
            scratch, ["--wearable", "--player", "true"], ("DBUS_SYSTEM_BUS_ADDRESS", _bus.Address), ("EDGEWAVE_KEY", _board.Radio.PrintedKey.ToCode()));
        void Await(Daemon hub, Func<bool> isSo) => Daemon.Until(isSo, () => Turn(0.05), () => hub.Said);
        using (Daemon killed = Watch())
        {
            Await(killed, () => killed.Said.Contains("  ok\n"));
        }

        using Daemon hub = Watch();
        _board.BeginSeizure();
        Await(hub, () => hub.Said.Contains("Any key answers"));
        hub.Type("\n");
        Await(hub, () => _board.State != DeviceState.Alarm);
        hub.Signal("TERM");
        Await(hub, () => !_board.Radio.IsConnected);

        Assert.Equal(0, hub.Finish().ExitCode);
        Assert.Equal("sound", Assert.Single(DiaryLine.ReadAll(scratch.PathOf("hub/diary.jsonl")), line => line.Type == "answer").Route);
        Assert.DoesNotContain(_board.Radio.PrintedKey.ToCode()[..9], hub.Said);
    }

    private void StartBlueZ()
    {
        _bluez = new BlueZStandIn(_bus.Address, _neighbours, _board);
        _bluez.SetInRange(Neighbours, false);
    }

    private void Start()
    {
        _bus = new PrivateBus();
        _board.PowerOn();
        _neighbours.PowerOn();
        StartBlueZ();
        _transport = new BlueZTransport(_bus.Address, () => _board.Seconds, _log.Add) { IsKeyRefused = () => _client.IsKeyRefused };
        _client = new CaregiverClient(_transport, _board.Radio.PrintedKey, new Diary(null, isSimulated: false, TimeProvider.System, Task.Run), () => _board.Seconds);
        _watch = new WearableWatch(_client, _board.Radio.PrintedKey, () => _board.Seconds);
        _situation = _watch.Assess();
    }

    private void Connect()
    {
        Start();
        Until(() => _situation.State == WatchState.Ok);
    }

    private void AssertAlarmGetsThrough()
    {
        Until(() => _situation.IsWatching);
        _board.BeginSeizure();
        Until(() => _situation.Call?.Alarm is not null);
        _board.EndSeizure();
        _watch.Answer(_situation.Call);
        Until(() => _situation.State == WatchState.Ok);
        Assert.Equal((DeviceState.Ok, 0), (_board.State, _bluez.OverlappingWrites));
    }

    private void Until(Func<bool> isSo) => Daemon.Until(isSo, () => Turn(0.1), () => $"{_situation.State}: {string.Join("; ", _log.TakeLast(8))}");

    // The bus runs in real time, so each step of simulated time leaves it a moment.
    private void Turn(double seconds)
    {
        Thread.Sleep(_client is null ? 10 : 2);
        _board.Run(seconds);
        _neighbours.Run(seconds);
        _bluez?.Tick();
        if (_client is not null)
        {
            _transport.Deliver();
            _client.Tick();
            _situation = _watch.Assess();
        }
    }
}
