using EdgeWave.Core.Models;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Storage;

/// <summary>The flash of a version 1 device that lost its power during an unanswered alarm, in the middle of a write.</summary>
public class FrozenFlashTests
{
    private const int Alarm = 6;

    private readonly ScriptedBoard _board;
    private readonly Phone _phone;

    public FrozenFlashTests()
    {
        var flash = new VirtualFlash();
        foreach (string path in Directory.GetFiles(Repository.PathOf("tests/samples/device-flash/v1")))
        {
            flash.Files[Path.GetFileName(path)] = [.. File.ReadAllBytes(path)];
        }

        _board = new ScriptedBoard(new BoardOptions { Flash = flash });
        _phone = new Phone(_board);
        _phone.Ask(CommandBytes.Hello(), MessageType.Info, 2);
    }

    [Fact]
    public void Its_settings_and_model_are_used()
    {
        Assert.Equal([6, 60, 2, 20], _phone.Last(MessageType.Settings));
        Assert.Equal([7, 1, 2, 7], _phone.Last(MessageType.Montage));
        Assert.Equal(ModelFile.Wrap(ModelKind.Personal, [1, 2, 3, 4]), _board.RunningModels[ModelKind.Personal]);
    }

    [Fact]
    public void Its_log_is_read_and_its_alarm_sounds_again()
    {
        List<LogEvent> log = _phone.Download();

        Assert.Equal(
            "started clock-set settings-changed settings-changed model alarm clip gap started",
            string.Join(' ', log.Select(entry => DeviceNames.Of(entry.Kind))));
        Assert.Equal((1_797_840_030, 8), (log[Alarm - 1].Time, log[Alarm - 1].Seconds));
        Assert.Equal((DeviceState.Alarm, Alarm), (_phone.Status.State, _phone.Alert.Number));
    }

    [Fact]
    public void Its_clip_is_served() =>
        Assert.Equal(File.ReadAllBytes(Repository.PathOf("tests/samples/device-flash/v1/clip0")), _phone.ReadClip(Alarm));
}
