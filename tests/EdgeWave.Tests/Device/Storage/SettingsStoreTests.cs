using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Storage;

public class SettingsStoreTests
{
    private const int BytesPerSave = 39;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(127)]
    [InlineData(255)]
    [InlineData(256)]
    public void A_cut_at_every_byte_of_a_save_leaves_the_old_settings_until_the_new_are_whole(int savesBefore)
    {
        var start = new VirtualFlash();
        for (int save = savesBefore; save > 0; save--)
        {
            Open(start).Save(WithAlarmSeconds(save == 1 ? 20 : 5));
        }

        for (int cut = 0; cut <= BytesPerSave; cut++)
        {
            VirtualFlash flash = start.Copy();
            flash.CutPowerAfterBytes(cut);
            Open(flash).Save(WithAlarmSeconds(30));

            Assert.Equal(cut < BytesPerSave ? 20 : 30, Open(flash).Load(Wiring.Bipolar).SpikeWaveAlarmSeconds);
        }
    }

    [Fact]
    public void Files_of_noise_give_the_defaults_and_a_working_device()
    {
        var random = new Random(1);
        var flash = new VirtualFlash();
        foreach ((string name, int length) in new[] { ("settings0", 35), ("settings1", 9), ("log0", 5000), ("log3", 7), ("clip0", 100), ("model1", 20) })
        {
            flash.Files[name] = [.. Enumerable.Range(0, length).Select(_ => (byte)random.Next())];
        }

        var board = new ScriptedBoard(new BoardOptions { Flash = flash });
        var phone = new Phone(board);
        phone.Ask(CommandBytes.Hello(), MessageType.Info, 5);

        Assert.Equal([6, 50, 1, 10], phone.Last(MessageType.Settings));
        Assert.Equal(EdgeWave.Device.DeviceState.Ok, board.State);
        Assert.Equal(EventKind.Started, Assert.Single(phone.Download()).Kind);
    }

    [Fact]
    public void The_log_keeps_its_identity_until_its_numbers_may_repeat()
    {
        var board = new ScriptedBoard();
        int LogIdAfterRestart()
        {
            board.PowerOff();
            return BitConverter.ToInt32(new Phone(board).Ask(CommandBytes.Hello(), MessageType.Info)[0], 2);
        }

        int first = LogIdAfterRestart();
        Assert.Equal(first, LogIdAfterRestart());
        board.Flash.IsBroken = true;
        Assert.NotEqual(first, LogIdAfterRestart());
        board.Flash.IsBroken = false;
        Assert.Equal(first, LogIdAfterRestart());
        board.Flash.Files.Remove("log0");
        Assert.NotEqual(first, LogIdAfterRestart());
    }

    private static SettingsStore Open(VirtualFlash flash) => new(new Flash(flash));

    private static DetectorSettings WithAlarmSeconds(int seconds) => new(Profile.Wearable, Montage.Wearable()) { SpikeWaveAlarmSeconds = seconds };
}
