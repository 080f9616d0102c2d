using EdgeWave.Device;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Link;

public class ConnectionTests
{
    private readonly ScriptedBoard _board = new();

    [Fact]
    public void A_client_without_the_passkey_hears_nothing_and_changes_nothing()
    {
        var stranger = new Phone(_board, authenticated: false);
        _board.BeginSeizure();
        _board.Run(5);
        foreach (byte[] command in new[] { CommandBytes.Hello(), CommandBytes.Sync(0), CommandBytes.Acknowledge(1, 2), CommandBytes.Mute(2, 60) })
        {
            _board.Radio.Write(command);
        }

        _board.Run(100);
        Assert.Empty(stranger.Heard);

        _board.Radio.Disconnect();
        var caregiver = new Phone(_board);
        _board.Run(2);
        Assert.Equal((DeviceState.Alarm, 0), (caregiver.Status.State, caregiver.Status.MuteSeconds));
    }

    [Fact]
    public void Authentication_and_queued_writes_end_with_their_connection()
    {
        var inbox = new RadioInbox();
        inbox.Connected();
        inbox.Authenticated();
        Assert.True(inbox.Post([1]));

        inbox.Disconnected();
        inbox.Authenticated();
        inbox.Connected();

        Assert.False(inbox.Post([2]));
        Assert.Equal(0, inbox.Take(new byte[20]));
    }

    [Fact]
    public async Task Writes_from_another_thread_arrive_whole_and_in_order()
    {
        const int Writes = 2000;
        var inbox = new RadioInbox();
        inbox.Connected();
        inbox.Authenticated();
        static byte[] Numbered(int write) => [.. Enumerable.Repeat((byte)write, 1 + (write % 20))];

        Task radio = Task.Run(() => Assert.All(Enumerable.Range(0, Writes), write => SpinWait.SpinUntil(() => inbox.Post(Numbered(write)))));
        byte[] buffer = new byte[20];
        for (int write = 0, length = 0; write < Writes; write++)
        {
            SpinWait.SpinUntil(() => (length = inbox.Take(buffer)) > 0);
            Assert.Equal(Numbered(write), buffer[..length]);
        }

        await radio;
    }

    [Fact]
    public void Events_that_happened_out_of_range_are_replayed_on_reconnection()
    {
        var phone = new VirtualCaregiver(_board) { AcknowledgeAfterSeconds = null };
        _board.Run(10);
        _board.Radio.InRange = false;
        _board.BeginSeizure();
        _board.Run(30);
        _board.EndSeizure();
        _board.Run(30);
        Assert.True(phone.IsLinkLost);

        _board.Radio.InRange = true;
        _board.Run(4);

        Assert.Equal([EventKind.Started, EventKind.Alarm, EventKind.Clip, EventKind.SeizureEnded], phone.Events.Select(entry => entry.Kind));
        Assert.Equal((false, DeviceState.Alarm), (phone.IsLinkLost, phone.Status.State));
    }

    [Fact]
    public void An_event_is_sent_again_until_it_is_confirmed()
    {
        var phone = new Phone(_board);

        Assert.Equal(4, phone.Ask(CommandBytes.Sync(0), MessageType.Event, 7.5).Count);
        Assert.Empty(phone.Ask(CommandBytes.Sync(1), MessageType.Event, 10));
    }

    [Fact]
    public void In_300_runs_with_a_bad_link_and_power_cuts_every_alarm_is_heard_and_logged_once()
    {
        int alarms = Enumerable.Range(1, 300).Sum(RunBadNight);

        Assert.InRange(alarms, 300, int.MaxValue);
    }

    // Returns how many alarms the device raised.
    private static int RunBadNight(int seed)
    {
        var random = new Random(seed);
        var board = new ScriptedBoard(new BoardOptions { Seed = seed });
        var phone = new VirtualCaregiver(board) { AcknowledgeAfterSeconds = random.Next(10) };
        HashSet<int> raised = [], heard = [];
        board.Radio.Impairment = new LinkImpairment(seed, lossRate: 0.3 * random.NextDouble(), repeatRate: 0.2, maxDelaySeconds: 4);
        board.StateChanged += (state, _) => raised.UnionWith(state == DeviceState.Alarm ? [board.Attendant.Alarm.Number] : []);
        phone.Changed += () => heard.UnionWith(phone.Alert is null ? [] : [phone.Alert.Number]);
        Action[] mishaps =
        [
            board.BeginSeizure, board.BeginSeizure, board.EndSeizure, board.PowerOff, board.PowerOn, board.PowerOn,
            () => board.Radio.InRange = !board.Radio.InRange,
            () => board.Flash.CutPowerAfterBytes(random.Next(100)),
        ];
        for (int step = 0; step < 16; step++)
        {
            board.Run(10 * random.NextDouble());
            mishaps[random.Next(mishaps.Length)]();
        }

        board.Flash.CutPowerAfterBytes(long.MaxValue);
        board.EndSeizure();
        board.PowerOn();
        board.Radio.InRange = true;
        board.Run(60);

        // A frame that another has overtaken is refused, so on this link the log can take minutes.
        for (int minute = 0; minute < 5 && (board.State != DeviceState.Ok || phone.Events.Count == 0 || phone.Events[^1].Number != board.Attendant.Log.Newest); minute++)
        {
            board.Run(60);
        }

        // A later alarm takes the place of an unanswered one, so it is the last that must have been heard.
        Assert.True(raised.Count == 0 || heard.Max() >= raised.Max(), $"seed {seed}");
        Assert.Equal((seed, DeviceState.Ok, board.Attendant.Log.Newest), (seed, phone.Status.State, phone.Events[^1].Number));
        Assert.All(raised, number => Assert.Equal(EventKind.Alarm, Assert.Single(phone.Events, entry => entry.Number == number).Kind));
        return raised.Count;
    }
}
