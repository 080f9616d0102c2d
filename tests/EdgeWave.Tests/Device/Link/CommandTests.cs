using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Link;

public class CommandTests
{
    private readonly ScriptedBoard _board = new();
    private readonly Phone _phone;

    public CommandTests()
    {
        _phone = new Phone(_board);
        _board.Run(5);
    }

    [Theory]
    [InlineData("840100110e", 3)]
    [InlineData("8601000000005e", 3)]
    [InlineData("87010037010a", 3)]
    [InlineData("87010032030a", 3)]
    [InlineData("870100320102", 3)]
    [InlineData("870100320179", 3)]
    [InlineData("88010000", 3)]
    [InlineData("880100012500", 3)]
    [InlineData("880100010303", 3)]
    [InlineData("8901000120", 3)]
    [InlineData("8901000f00", 3)]
    [InlineData("8202000000", 3)]
    [InlineData("82ffffffff", 3)]
    [InlineData("8b0100", 6)]
    [InlineData("8c000000000000", 6)]
    [InlineData("84010058", 1)]
    [InlineData("840100580200", 1)]
    [InlineData("88010009000100010001000100010001000100", 1)]
    [InlineData("8d0100", 2)]
    public void A_bad_write_is_refused_with_its_reason_and_changes_nothing(string hex, int code)
    {
        long written = _board.Flash.BytesWritten;

        Assert.Equal((ResultCode)code, _phone.Tell(Convert.FromHexString(hex)));
        Assert.Equal((DeviceState.Ok, written), (_board.State, _board.Flash.BytesWritten));
    }

    [Fact]
    public void Random_writes_never_crash_the_device_or_clear_an_alarm()
    {
        var random = new Random(1);
        _board.BeginSeizure();
        for (int write = 0; write < 50_000; write++)
        {
            byte[] bytes = new byte[random.Next(24)];
            random.NextBytes(bytes);
            _board.Radio.Write(write % 10 == 0 ? bytes : [(byte)random.Next(0x80, 0x8E), .. bytes]);
            _board.Run(0.03);
            Assert.Equal(DeviceState.Alarm, _board.State);
        }

        Assert.Contains(_phone.Heard, message => message is [(byte)MessageType.Result, _, _, _, (byte)ResultCode.Ok, _]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(65535)]
    public void A_repeated_or_late_mute_is_not_obeyed_again_even_as_tokens_wrap(int token)
    {
        byte[] mute = CommandBytes.Mute(token, 600);
        Assert.Equal([ResultCode.Ok, ResultCode.Ok], [_phone.Tell(mute), _phone.Tell(mute)]);
        Assert.Equal(ResultCode.Ok, _phone.Tell(CommandBytes.Mute(token + 1, 0)));

        Assert.Equal(ResultCode.Stale, _phone.Tell(mute));
        Assert.Equal(DeviceState.Ok, _board.State);
        Assert.Equal([600, 0], _phone.Download(EventKind.Muted).Select(entry => entry.Seconds));
    }

    [Fact]
    public void A_new_connection_may_start_its_tokens_again()
    {
        _phone.Tell(CommandBytes.Mute(9, 0));
        _board.Radio.Disconnect();

        Assert.Equal(ResultCode.Ok, new Phone(_board).Tell(CommandBytes.Mute(1, 60)));
    }

    [Fact]
    public void A_montage_restarts_the_warm_up_and_settings_do_not_and_both_survive_a_power_loss()
    {
        Assert.Equal(ResultCode.Ok, _phone.Tell(CommandBytes.SetSettings(1, 60, Sensitivity.High, 20)));
        Assert.Equal(DeviceState.Ok, _board.State);
        Assert.Equal(ResultCode.Ok, _phone.Tell(CommandBytes.SetMontage(2, new Montage([0, 11], [2, Electrodes.None]))));
        Assert.Equal(DeviceState.WarmingUp, _board.State);
        _board.PowerOff();

        var phone = new Phone(_board);
        phone.Ask(CommandBytes.Hello(), MessageType.Info);

        Assert.Equal([6, 60, 2, 20], phone.Last(MessageType.Settings));
        Assert.Equal([7, 2, 0, 2, 11, 255], phone.Last(MessageType.Montage));
    }

    [Fact]
    public void Saving_the_same_settings_does_not_interrupt_the_watch()
    {
        Assert.Equal(ResultCode.Ok, _phone.Tell(CommandBytes.SetSettings(1, 50, Sensitivity.Normal, 10)));
        Assert.Equal(DeviceState.Ok, _board.State);
    }

    [Fact]
    public void Nothing_that_stops_detection_is_done_during_a_warning()
    {
        _board.IsWarning = true;
        _board.Run(1);

        Assert.Equal(ResultCode.Busy, _phone.Tell(CommandBytes.SetSettings(1, 60, Sensitivity.Low, 10)));
        Assert.Equal(ResultCode.Busy, _phone.Tell(CommandBytes.ModelCommit(2)));
    }

    [Fact]
    public void The_clock_dates_events_across_2038_and_only_a_real_correction_is_logged()
    {
        const long Start = int.MaxValue - 5L;
        _phone.Tell(CommandBytes.SetClock(1, Start));
        _board.RunUntil(15.1);
        _phone.Tell(CommandBytes.SetClock(2, Start + 11));
        _phone.Tell(CommandBytes.TestAlarm(3));

        LogEvent test = Assert.Single(_phone.Download(EventKind.Test));
        Assert.Equal((Start + 10, EventMarks.UnixTime), ((uint)test.Time, test.Flags));
        Assert.Equal(5, Assert.Single(_phone.Download(EventKind.ClockSet)).Value);
    }
}
