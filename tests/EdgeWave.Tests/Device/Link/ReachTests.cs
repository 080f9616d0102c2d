using EdgeWave.Device;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Device.Link;

/// <summary>Whether a caregiver can get through, against the runtime's faults and against strangers.</summary>
public class ReachTests(ITestOutputHelper output)
{
    private readonly ScriptedBoard _board = new();

    [Theory]
    [InlineData(false, 60, false, true)]
    [InlineData(false, 1000, false, false)]
    [InlineData(false, 60, true, false)]
    [InlineData(true, 1000, false, false)]
    public void Version_1_comes_back_unattended_only_until_the_phones_address_changes_or_the_device_restarts(
        bool keepsDeadBond, int dropoutSecond, bool isRestart, bool comesBack)
    {
        var pairing = new VirtualPairing(_board.Radio) { KeepsDeadBond = keepsDeadBond };
        var client = new PairingClient(_board, new VirtualPhone(_board.Radio) { Pairing = pairing });
        _board.RunUntil(dropoutSecond);
        Assert.True(client.IsHearing);

        pairing.TypesAfterSeconds = null;
        (isRestart ? _board.PowerOff : (Action)_board.Radio.Disconnect)();
        _board.PowerOn();
        _board.Run(120);

        Assert.Equal((comesBack, !comesBack && !keepsDeadBond), (client.IsHearing, pairing.Prompts > 1));
    }

    [Theory]
    [InlineData(29, true)]
    [InlineData(31, false)]
    public void A_pairing_has_thirty_seconds(int typingSeconds, bool succeeds)
    {
        var client = new PairingClient(_board, new VirtualPhone(_board.Radio) { Pairing = new VirtualPairing(_board.Radio) { TypesAfterSeconds = typingSeconds } });

        _board.Run(60);

        Assert.Equal(succeeds, client.IsHearing);
    }

    [Fact]
    public void All_night_two_caregivers_come_back_within_10_s_although_connections_fail_and_the_runtime_leaks_little()
    {
        VirtualCaregiver[] caregivers = [new(_board), new(_board)];
        var random = new Random(1);
        while (_board.Seconds < 10 * 3600)
        {
            _board.Run(random.Next(600, 6000));
            VirtualCaregiver away = caregivers[random.Next(2)];
            away.Phone.InRange = false;
            _board.Run(random.Next(10, 400));
            (away.Phone.InRange, away.Phone.ConnectionsToFail) = (true, 1);
            _board.Run(10);
            Assert.All(caregivers, caregiver => Assert.True(caregiver.Client.IsLive));
        }

        output.WriteLine($"{_board.Radio.Stack.AdvertisingStarts} starts of advertising");
        Assert.InRange(_board.Radio.Stack.AdvertisingStarts, 10, 700);
    }

    [Fact]
    public void After_hours_alone_a_failed_connection_is_made_good_at_once_by_an_alarm_or_the_button()
    {
        _board.Run(5 * 3600);
        output.WriteLine($"{_board.Radio.Stack.AdvertisingStarts} starts of advertising");
        Assert.InRange(_board.Radio.Stack.AdvertisingStarts, 10, 512);

        Assert.All<Action>([_board.BeginSeizure, PressButton], sign =>
        {
            _board.Run(3600);
            _board.Radio.Stack.IsAdvertising = false;
            sign();
            _board.Run(9);
            Assert.True(_board.Radio.Stack.IsAdvertising);
        });
    }

    [Fact]
    public void A_write_that_expired_in_a_stall_is_not_answered_and_later_ones_are_served()
    {
        var phone = new KeyedPhone(_board);
        phone.Session.Send(CommandBytes.Ping(1));
        _board.Clock.WaitMicroseconds(3_000_000);

        Assert.Null(phone.Write());
        Assert.Equal((1, false), (_board.Radio.Stack.ExpiredWrites, _board.Radio.Stack.IsJammed));
        Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.Ping(2)));
    }

    [Fact]
    public void A_stranger_keeps_neither_caregiver_out_and_is_left_alone()
    {
        KeyedPhone stranger = Stranger();
        VirtualCaregiver[] caregivers = [new(_board), new(_board)];

        _board.Run(10);
        Assert.All(caregivers, caregiver => Assert.True(caregiver.Client.IsLive));
        _board.Run(600);

        Assert.False(stranger.IsDropped);
    }

    [Fact]
    public void Strangers_who_take_every_connection_are_dropped_but_not_during_a_warning()
    {
        KeyedPhone[] strangers = [.. Enumerable.Range(0, Switchboard.MaxConnections).Select(_ => Stranger())];
        var caregiver = new VirtualCaregiver(_board);
        _board.IsWarning = true;
        _board.Run(60);
        Assert.False(caregiver.Client.IsLive);

        _board.IsWarning = false;
        _board.Run(5);

        Assert.All(strangers, stranger => Assert.True(stranger.IsDropped));
        Assert.Equal(DeviceState.Ok, caregiver.Status.State);
    }

    [Fact]
    public void A_second_caregiver_is_remembered_over_a_restart_and_given_room_but_not_at_the_cost_of_an_alarms_link()
    {
        (var first, var second) = (new VirtualCaregiver(_board) { AcknowledgeAfterSeconds = null }, new VirtualCaregiver(_board));
        _board.Run(10);
        second.Phone.InRange = false;
        _board.PowerOff();
        _board.PowerOn();
        _board.Run(10);
        KeyedPhone[] strangers = [Stranger(), Stranger()];
        second.Phone.InRange = true;
        _board.BeginSeizure();
        _board.Run(100);
        Assert.Equal((true, false), (first.Client.IsLive, second.Client.IsLive));

        _board.EndSeizure();
        first.AcknowledgeAfterSeconds = 0;
        _board.Run(15);

        Assert.Equal((true, true, true), (first.Client.IsLive, second.Client.IsLive, strangers[0].IsDropped));
    }

    private KeyedPhone Stranger() => new(_board, new AccessKey(new byte[AccessKey.Bytes]));

    private void PressButton()
    {
        _board.ButtonPressed = true;
        _board.Run(0.3);
        _board.ButtonPressed = false;
    }

    /// <summary>A client of version 1 that dials for ever, and says hello until it hears something.</summary>
    private sealed class PairingClient : IFrameListener
    {
        private readonly SimulatedBoard _board;
        private readonly VirtualPhone _phone;
        private double _heardAt = double.NegativeInfinity;

        public PairingClient(SimulatedBoard board, VirtualPhone phone)
        {
            (_board, _phone) = (board, phone);
            board.TimePassed += () =>
            {
                if (!IsHearing)
                {
                    phone.Write(CommandBytes.Hello());
                }
            };
            Closed();
        }

        public bool IsHearing => _board.Seconds - _heardAt < 2;

        public void Opened()
        {
        }

        public void Received(byte[] frame) => _heardAt = _board.Seconds;

        public void Closed() => _phone.Dial(this);
    }
}
