using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Tests.Device.Link;

public class KeyTests
{
    private static readonly AccessKey NewKey = new([.. Enumerable.Range(1, AccessKey.Bytes).Select(value => (byte)value)]);

    private readonly ScriptedBoard _board = new();

    [Fact]
    public void Each_device_draws_its_own_key_once()
    {
        var other = new ScriptedBoard(new BoardOptions { Seed = 2 });
        other.PowerOn();
        _board.PowerOn();
        string code = _board.Radio.PrintedKey.ToCode();

        _board.PowerOff();
        _board.PowerOn();

        Assert.Equal(code, _board.Radio.PrintedKey.ToCode());
        Assert.NotEqual(code, other.Radio.PrintedKey.ToCode());
    }

    [Fact]
    public void A_new_key_shuts_out_the_other_phone_and_the_passkey_and_keeps_the_log()
    {
        (var kept, var lost) = (new KeyedPhone(_board), new KeyedPhone(_board));
        (AccessKey oldKey, int logId, int newest) = (_board.Radio.PrintedKey, _board.Attendant.Settings.LogId, _board.Attendant.Log.Newest);

        Assert.Equal(ResultCode.Ok, kept.Tell(CommandBytes.SetKey(1, NewKey.Secret)));
        lost.Reports.Clear();
        _board.Run(3);

        Assert.Null(lost.Tell(CommandBytes.TestAlarm(1)));
        Assert.Empty(lost.Reports);
        Assert.Equal([10, 0], kept.Last(MessageType.Access));
        _board.PowerOff();
        Assert.False(new KeyedPhone(_board, oldKey).Session.IsOpen);
        Assert.Equal((newest + 1, logId), (new KeyedPhone(_board, NewKey).Status.NewestEvent, _board.Attendant.Settings.LogId));
    }

    [Fact]
    public void A_power_loss_at_any_byte_of_a_change_leaves_the_old_key_or_the_new_for_good()
    {
        string[] outcomes = [.. Enumerable.Range(0, 50).Select(bytes =>
        {
            var board = new ScriptedBoard();
            var phone = new KeyedPhone(board);
            string old = board.Radio.PrintedKey.ToCode();
            board.Flash.CutPowerAfterBytes(bytes);
            phone.Tell(CommandBytes.SetKey(1, NewKey.Secret));
            board.Flash.CutPowerAfterBytes(long.MaxValue);
            string first = CodeAfterRestart(board);

            // The other copy must have been brought up to date.
            board.Flash.Files["key0"][5] ^= 1;
            Assert.Equal(first, CodeAfterRestart(board));
            return first == old ? "old" : first;
        })];

        Assert.Equal(["old", NewKey.ToCode()], outcomes.Distinct());
    }

    [Fact]
    public void The_key_is_not_changed_during_an_alarm_or_when_it_cannot_be_stored()
    {
        var phone = new KeyedPhone(_board);
        string code = _board.Radio.PrintedKey.ToCode();
        _board.Flash.IsBroken = true;
        Assert.Equal(ResultCode.StorageFailed, phone.Tell(CommandBytes.SetKey(1, NewKey.Secret)));
        _board.Flash.IsBroken = false;
        phone.Tell(CommandBytes.TestAlarm(2));

        Assert.Equal(ResultCode.Busy, phone.Tell(CommandBytes.SetKey(3, NewKey.Secret)));
        Assert.True(new KeyedPhone(_board).Session.IsOpen);
        Assert.Equal(code, CodeAfterRestart(_board));
    }

    [Fact]
    public void A_client_of_version_1_works_beside_one_with_the_key_until_that_turns_the_passkey_off()
    {
        var keyed = new KeyedPhone(_board);
        _board.Run(2);
        var old = new Phone(_board);
        Assert.Equal(ResultCode.UnknownCommand, old.Tell(CommandBytes.SetKey(1, NewKey.Secret)));
        Assert.Equal(ResultCode.Ok, old.Tell(CommandBytes.TestAlarm(2)));
        Assert.Equal((DeviceState.Alarm, ResultCode.Ok), (keyed.Status.State, old.Acknowledge()));

        Assert.Equal(ResultCode.Ok, keyed.Tell(CommandBytes.SetPasskey(1, false)));
        old.Heard.Clear();
        old.Ask(CommandBytes.TestAlarm(9), MessageType.Result, 3);
        old.RestartDevice(3);
        old.Ask(CommandBytes.TestAlarm(10), MessageType.Result, 3);

        Assert.Empty(old.Heard);
        Assert.Equal(DeviceState.Ok, _board.State);
        Assert.Equal(ResultCode.Ok, new KeyedPhone(_board).Tell(CommandBytes.SetPasskey(1, true)));
        Assert.Single(old.Ask(CommandBytes.Hello(), MessageType.Info));
    }

    [Fact]
    public void The_frozen_key_files_give_their_key_with_the_passkey_off()
    {
        foreach (string path in Directory.GetFiles(Repository.PathOf("tests/samples/device-key/v1")))
        {
            _board.Flash.Files[Path.GetFileName(path)] = [.. File.ReadAllBytes(path)];
        }

        var phone = new KeyedPhone(_board, NewKey);
        phone.Tell(CommandBytes.Hello());

        Assert.Equal([10, 0], phone.Last(MessageType.Access));
    }

    private static string CodeAfterRestart(SimulatedBoard board)
    {
        board.PowerOff();
        board.PowerOn();
        return board.Radio.PrintedKey.ToCode();
    }
}
