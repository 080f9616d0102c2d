using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Tests.Device.Link;

/// <summary>What protocol version 2 lets through, and what it refuses.</summary>
public class SessionTests
{
    private static readonly AccessKey OtherKey = new(new byte[AccessKey.Bytes]);

    private readonly ScriptedBoard _board = new();

    private int MuteSeconds => _board.Attendant.Condition.MuteSecondsLeft;

    [Theory]
    [InlineData(VirtualStack.DefaultPayloadBytes)]
    [InlineData(27)]
    [InlineData(VirtualStack.LargestPayloadBytes)]
    public void An_alarm_is_heard_and_answered_at_any_MTU_and_nothing_is_sent_in_the_clear(int payloadBytes)
    {
        var phone = new KeyedPhone(_board, payloadBytes: payloadBytes);
        phone.Tell([(byte)MessageType.Hello, 2]);
        _board.BeginSeizure();
        _board.Run(1);

        Assert.Equal((2, 18, DeviceState.Alarm), (phone.Last(MessageType.Info)[1], phone.Last(MessageType.Montage).Length, phone.Status.State));
        Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.Acknowledge(phone.NextToken, phone.Alert.Number)));
        Assert.NotEqual(DeviceState.Alarm, _board.State);
        Assert.All(phone.Written, frame => Assert.InRange(frame.Length, 1, payloadBytes));
        Assert.DoesNotContain(phone.Notified, frame => frame.AsSpan().IndexOf(phone.Last(MessageType.Montage).AsSpan(0, 8)) >= 0);
    }

    [Fact]
    public void Two_caregivers_have_a_session_each_and_one_sees_the_others_answer()
    {
        (var first, var second) = (new KeyedPhone(_board), new KeyedPhone(_board, payloadBytes: VirtualStack.DefaultPayloadBytes));
        _board.BeginSeizure();
        _board.Run(2);
        Assert.Equal((DeviceState.Alarm, DeviceState.Alarm), (first.Status.State, second.Status.State));

        Assert.Equal(ResultCode.Ok, first.Tell(CommandBytes.Acknowledge(1, first.Alert.Number)));

        Assert.True(second.Alert.Flags.HasFlag(AlertMarks.Acknowledged));
        Assert.DoesNotContain(second.Reports, report => report[0] == (byte)MessageType.Result);
        Assert.Equal(ResultCode.Ok, second.Tell(CommandBytes.Acknowledge(1, second.Alert.Number)));
        Assert.All(first.Notified, frame => Assert.Null(second.Session.Receive(frame)));
    }

    [Fact]
    public void A_client_without_the_key_gets_only_challenges_and_changes_nothing()
    {
        var stranger = new KeyedPhone(_board, OtherKey);
        Assert.True(stranger.Session.IsKeyRefused);

        // It answers all the same, and seals a command under the keys that it would then have.
        byte[] challenge = [.. stranger.Notified[0]];
        OtherKey.Check.CopyTo(challenge.AsSpan(18));
        stranger.Session.Receive(challenge);
        int number = challenge[0] & Frame.NumberMask;
        _board.BeginSeizure();
        _board.Run(1);
        stranger.Write([.. new FrameStream(new byte[32], number, 244).Seal(CommandBytes.Mute(1, 60)), CommandBytes.Mute(2, 60), CommandBytes.Hello(), [0]]);
        _board.Run(10);

        Assert.All(stranger.Notified, frame => Assert.Equal(Frame.Challenge, frame[0] & Frame.KindMask));
        Assert.Equal((DeviceState.Alarm, 0, 0), (_board.State, MuteSeconds, _board.Attendant.Inbox.Caregivers));
    }

    [Fact]
    public void A_replayed_or_overtaken_command_is_refused()
    {
        var phone = new KeyedPhone(_board);
        (byte[][] earlier, byte[][] later) = (phone.Seal(CommandBytes.TestAlarm(1)), phone.Seal(CommandBytes.Mute(2, 60)));

        Assert.Equal(ResultCode.Ok, phone.Write(later));
        Assert.Null(phone.Write(later));
        Assert.Null(phone.Write(earlier));
        Assert.NotEqual(DeviceState.Alarm, _board.State);
    }

    [Fact]
    public void A_command_with_any_bit_altered_or_cut_or_lengthened_is_refused_and_spoils_nothing()
    {
        var phone = new KeyedPhone(_board);
        byte[] frame = Assert.Single(phone.Seal(CommandBytes.Mute(1, 60)));

        Assert.All([.. Altered(frame), frame[..^1], [.. frame, 0]], altered => Assert.Null(phone.Write(altered)));
        Assert.Equal(0, MuteSeconds);
        Assert.Equal(ResultCode.Ok, phone.Write(frame));
    }

    [Fact]
    public void The_halves_of_two_commands_do_not_make_one()
    {
        var phone = new KeyedPhone(_board, payloadBytes: VirtualStack.DefaultPayloadBytes);
        (byte[][] first, byte[][] second) = (phone.Seal(CommandBytes.SetKey(1, OtherKey.Secret)), phone.Seal(CommandBytes.SetKey(2, OtherKey.Secret)));

        Assert.Null(phone.Write(first[0], second[1]));
    }

    [Fact]
    public void A_frame_that_is_reflected_is_refused_at_either_end()
    {
        var phone = new KeyedPhone(_board, payloadBytes: VirtualStack.DefaultPayloadBytes);

        // Were one taken, the device would answer that it knows no such command.
        Assert.All([.. phone.Notified], frame => Assert.Null(phone.Write(frame)));
        Assert.All(Enumerable.Range(0, 60).SelectMany(token => phone.Seal(CommandBytes.Ping(token))), frame => Assert.Null(phone.Session.Receive(frame)));
        Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.Ping(99)));
    }

    [Fact]
    public void An_answer_that_is_replayed_neither_opens_a_session_nor_sets_one_back()
    {
        var phone = new KeyedPhone(_board);
        phone.Tell(CommandBytes.Mute(1, 60));
        byte[][] overheard = [.. phone.Written];
        phone.Tell(CommandBytes.Mute(2, 0));

        Assert.Null(phone.Write(overheard));
        Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.Ping(3)));
        phone.HangUp();
        var stranger = new KeyedPhone(_board, OtherKey);
        int number = stranger.Notified[0][0] & Frame.NumberMask;
        stranger.Write([.. overheard.Skip(1).Select(frame => (byte[])[(byte)((frame[0] & Frame.KindMask) | number), .. frame[1..]])]);
        _board.Run(2);

        Assert.Equal((0, 0), (MuteSeconds, _board.Attendant.Inbox.Caregivers));
    }

    [Fact]
    public void A_client_takes_no_report_that_is_from_an_old_session_replayed_overtaken_or_altered()
    {
        var phone = new KeyedPhone(_board);
        _board.Run(3);
        byte[][] frames = [.. phone.Notified];
        byte[] nonce = phone.Written[1][2..12];
        var later = new KeyedSession(_board.Radio.PrintedKey, _ => { });
        var same = new KeyedSession(_board.Radio.PrintedKey, _ => { }, bytes => nonce.CopyTo(bytes, 0));

        Assert.All(frames, frame => Assert.Null(later.Receive(frame)));
        Assert.All([frames[0], .. Altered(frames[2]).Where(frame => frame[0] >= Frame.Sealed)], frame => Assert.Null(same.Receive(frame)));
        Assert.False(later.IsOpen || same.IsOpen);
        Assert.NotNull(same.Receive(frames[2]));
        Assert.All(frames[..3], frame => Assert.Null(same.Receive(frame)));
    }

    [Fact]
    public void A_stranger_who_floods_the_device_delays_no_alarm_and_no_answer()
    {
        (var phone, var stranger) = (new KeyedPhone(_board), new KeyedPhone(_board, OtherKey));
        var random = new Random(1);
        _board.TimePassed += () =>
        {
            // Fifty a second, which is more than writes with response allow.
            for (int i = 0; i < 5; i++)
            {
                byte[] frame = new byte[random.Next(1, 31)];
                random.NextBytes(frame);
                _board.Radio.Stack.Links[1].Write(Characteristics.Frames, i == 0 ? [0] : frame);
            }
        };

        _board.Run(60);
        _board.BeginSeizure();
        _board.Run(0.5);

        Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.Acknowledge(1, phone.Alert.Number)));
        Assert.Empty(stranger.Reports);
    }

    [Fact]
    public void A_session_outlasts_the_wrap_of_its_counters_byte()
    {
        var phone = new KeyedPhone(_board);

        Assert.All(Enumerable.Range(1, 600), token => Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.Ping(token))));
    }

    private static IEnumerable<byte[]> Altered(byte[] frame) =>
        Enumerable.Range(0, 8 * frame.Length).Select(bit => frame.Select((value, at) => (byte)(at == bit / 8 ? value ^ (1 << (bit % 8)) : value)).ToArray());
}
