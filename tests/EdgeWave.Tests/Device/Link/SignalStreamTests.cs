using System.Text.Json;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Tests.Device.Link;

public class SignalStreamTests
{
    private readonly ScriptedBoard _board = new();
    private readonly List<SignalSecond> _seconds = [];

    /// <summary>A signal, its last piece, a verdict and a request for the stream.</summary>
    public static byte[][] Vectors => VectorsIn("vectors-stream.json");

    public static byte[][] VectorsIn(string file) =>
    [
        .. JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Repository.PathOf($"tests/samples/protocol/{file}"))).EnumerateObject()
            .SelectMany(section => section.Value.EnumerateArray()).Select(vector => Convert.FromHexString(vector.GetProperty("hex").GetString())),
    ];

    [Fact]
    public void Commands_and_reports_are_laid_out_as_their_vectors()
    {
        Assert.Equal(Vectors[2..], [CommandBytes.Judge(513, 70_001, 2), CommandBytes.Stream(70_000)]);
        var phone = new KeyedPhone(_board);
        phone.Tell(CommandBytes.SetMontage(1, new Montage([2, 3], [7, 8])));
        phone.Tell(CommandBytes.Stream(0));
        _board.RunUntil(Math.Ceiling(_board.Seconds) + 1.8);
        Assert.Equal([Vectors[0].Length, Vectors[1].Length], [phone.Last(MessageType.Signal).Length, phone.Last(MessageType.SignalData).Length]);
        Assert.Equal([.. Vectors[0][10..12], .. Vectors[0][16..18], Vectors[1][2]], (byte[])[.. phone.Last(MessageType.Signal)[10..12], .. phone.Last(MessageType.Signal)[16..18], phone.Last(MessageType.SignalData)[2]]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    public void Every_second_comes_once_whole_and_in_order_also_when_frames_are_lost(double lostShare)
    {
        Record();
        _board.Run(10);
        _board.Radio.Impairment = new LinkImpairment(1, lostShare, 0, 0);
        _board.Run(100);
        _board.Radio.Impairment = null;
        _board.Run(60);

        Assert.Equal(Enumerable.Range(1, _seconds.Count), _seconds.Select(second => second.Second));
        Assert.InRange(_seconds.Count, 167, 170);
        Assert.All(_seconds, second => Assert.Equal(
            Enumerable.Range(0, 400).Select(i => ScriptedBoard.SampleAt(second.Second, i / 50, i % 50) / 32), second.Microvolts.SelectMany(channel => channel).Select(value => (int)Math.Round(value / 0.71526))));
        Assert.Equal(8 * 400 * 0.022352, _seconds[^1].MuscleMicrovolts[7].Value, 0.1);
    }

    [Fact]
    public void An_alarm_overtakes_a_backlog_of_EEG_within_a_fifth_of_a_second()
    {
        _board.PowerOn();
        _board.Run(40);
        VirtualCaregiver hub = Record();
        _board.Run(6);
        Assert.InRange(_seconds[^1].Second, 1, 30);

        _board.BeginSeizure();
        _board.Run(0.2);
        Assert.Equal(DeviceState.Alarm, hub.Status.State);
    }

    [Fact]
    public void One_who_only_looks_costs_the_recording_nothing_and_is_sent_nothing_once_it_stops_asking()
    {
        Record();
        var phone = new KeyedPhone(_board);
        int Headers() => phone.Reports.Count(report => report[0] == (byte)MessageType.Signal);
        for (int round = 0; round < 30; round++)
        {
            phone.Tell(CommandBytes.Stream(0));
            _board.Run(2.5);
        }

        Assert.Equal(Enumerable.Range(1, _seconds.Count), _seconds.Select(second => second.Second));
        Assert.InRange(_seconds.Count, _board.Seconds - 3, _board.Seconds);
        Assert.InRange(Headers(), 30, 90);
        _board.Run(10);
        int atLeaseEnd = Headers();
        _board.Run(10);
        Assert.Equal(atLeaseEnd, Headers());
    }

    [Fact]
    public void A_new_montage_and_a_restart_each_begin_a_run_with_its_own_channels()
    {
        VirtualCaregiver hub = Record();
        _board.Run(20);
        hub.Client.Request(CommandBytes.SetMontage(0, new Montage([2, 3], [7, 8])));
        _board.Run(20);
        _board.PowerOff();
        _board.PowerOn();
        _board.Run(40);
        Assert.Equal([(8, 1), (2, 1), (2, 1)], _seconds.GroupBy(second => second.Run).Select(run => (run.Select(second => second.Microvolts.Length).Distinct().Single(), run.First().Second)));
    }

    [Fact]
    public void It_is_refused_at_the_default_MTU_and_unknown_without_the_key()
    {
        Assert.Equal(ResultCode.OutOfRange, new KeyedPhone(_board, payloadBytes: VirtualStack.DefaultPayloadBytes).Tell(CommandBytes.Stream(0)));
        var command = new Command();
        CommandBytes.Stream(0).CopyTo(command.Bytes, 0);
        Assert.Equal(ResultCode.UnknownCommand, command.Decode(5));
    }

    [Theory]
    [InlineData(1, 2, ResultCode.Ok)]
    [InlineData(1, 3, ResultCode.OutOfRange)]
    [InlineData(99, 1, ResultCode.OutOfRange)]
    public void A_verdict_is_logged_if_it_is_one_and_its_event_exists(int number, int verdict, ResultCode result)
    {
        Assert.Equal(result, new KeyedPhone(_board).Tell(CommandBytes.Judge(1, number, verdict)));
        Assert.Equal(result == ResultCode.Ok ? EventKind.Judged : EventKind.Started, _board.Attendant.Log.Before(_board.Attendant.Log.Newest + 1).Kind);
    }

    private VirtualCaregiver Record()
    {
        _board.PowerOn();
        return new VirtualCaregiver(_board) { OnSignal = _seconds.Add, AcknowledgeAfterSeconds = null };
    }
}
