using System.Runtime.InteropServices;
using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Alarms;

public class ClipTests
{
    private readonly ScriptedBoard _board = new();
    private readonly Phone _phone;

    public ClipTests() => _phone = new Phone(_board);

    [Theory]
    [InlineData(40, 20, 30, 0)]
    [InlineData(43, 18, 30, 0)]
    [InlineData(42, 22, 35, 100)]
    [InlineData(5, 5, 15, 0)]
    [InlineData(40, 20, 30, 100, ModelKind.Personal, ModelKind.Preictal)]
    public void A_clip_holds_every_sample_from_10_seconds_before_the_onset_to_10_after_the_alarm(
        int alarmSecond, int secondsBefore, int seconds, int writeMilliseconds, params ModelKind[] models)
    {
        Assert.All(models, kind => _phone.Upload(ModelFile.Wrap(kind, [1])));
        _board.RunUntil(alarmSecond + 0.5);
        _board.Flash.WriteMilliseconds = writeMilliseconds;
        int alarm = Seize();

        byte[] clip = _phone.ReadClip(alarm);

        Assert.Equal([1, 8, 50, (byte)secondsBefore], clip[..4]);
        Assert.Equal((alarm, 715_259), (BitConverter.ToInt32(clip, 4), BitConverter.ToInt32(clip, 8)));
        Assert.Equal([0, 2, 2, 7], clip[12..16]);
        Assert.Equal(
            from second in Enumerable.Range(alarmSecond - secondsBefore + 1, seconds)
            from channel in Enumerable.Range(0, 8)
            from sample in Enumerable.Range(0, 50)
            select (short)(ScriptedBoard.SampleAt(second, channel, sample) / 32),
            MemoryMarshal.Cast<byte, short>(clip.AsSpan(28)).ToArray());
        Assert.Equal((alarm, seconds), _phone.Download(EventKind.Clip).Select(entry => (entry.Value, entry.Seconds)).Single());
    }

    [Fact]
    public void A_clip_is_busy_while_it_is_recorded_and_what_a_power_loss_leaves_of_it_can_be_read()
    {
        _board.Run(30);
        _board.BeginSeizure();
        _board.Run(5);
        int alarm = _phone.Alert.Alarm;
        Assert.Equal(ResultCode.Busy, _phone.Tell(CommandBytes.ReadClip(alarm, 0)));

        _board.EndSeizure();
        _board.PowerOff();

        Assert.InRange(new Phone(_board).ReadClip(alarm).Length, 28 + (800 * 10), 28 + (800 * 20));
    }

    [Fact]
    public void The_last_four_clips_are_kept_across_restarts()
    {
        var alarms = new List<int>();
        for (int i = 0; i < 6; i++)
        {
            _phone.RestartDevice(3);
            alarms.Add(Seize());
        }

        Assert.All(alarms[..2], alarm => Assert.Equal(ResultCode.NotFound, _phone.Tell(CommandBytes.ReadClip(alarm, 0))));
        Assert.All(alarms[2..], alarm => Assert.Equal(alarm, BitConverter.ToInt32(_phone.ReadClip(alarm), 4)));
    }

    [Fact]
    public void An_alarm_that_follows_closely_gets_a_clip_too()
    {
        _board.Run(30);
        _board.BeginSeizure();
        _board.Run(3);
        Seize();

        Assert.Equal(_phone.Download(EventKind.Alarm).Select(entry => entry.Number), _phone.Download(EventKind.Clip).Select(entry => entry.Value));
    }

    private int Seize()
    {
        _board.BeginSeizure();
        _board.Run(25);
        _board.EndSeizure();
        _phone.Acknowledge();
        return _phone.Alert.Alarm;
    }
}
