using System.Text.Json;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Protocol;

public class CodecTests
{
    private const string VectorsPath = "tests/samples/protocol/vectors.json";

    private static readonly JsonElement Vectors = JsonDocument.Parse(File.ReadAllText(Repository.PathOf(VectorsPath))).RootElement;
    private static readonly DetectorSettings Defaults = new(Profile.Wearable, Montage.Wearable());

    [SkippableFact]
    public void The_vectors_are_what_Python_packs_from_the_documented_tables() =>
        Assert.True(JsonElement.DeepEquals(Vectors, Oracle.Ask("protocol_vectors.py", 0)));

    [Fact]
    public void Every_type_of_message_has_a_vector() => Assert.Equal(
        Enum.GetValues<MessageType>().Except(KeyedVectorTests.MessageTypes).Except(Link.SignalStreamTests.Vectors.Concat(Link.WiringCommandTests.Vectors).Select(vector => (MessageType)vector[0])),
        Section("reports").Concat(Section("commands")).Select(vector => (MessageType)vector.Bytes[0]).Distinct());

    [Fact]
    public void The_device_writes_each_report_as_its_vector()
    {
        byte[] message = new byte[Gatt.MaxMessageBytes];
        Assert.All(Section("reports"), vector => Assert.Equal(vector.Bytes, message[..Write(vector, message)]));
    }

    [Fact]
    public void A_client_reads_status_alert_and_event_as_their_vectors()
    {
        Assert.All(Section("reports").Where(vector => vector.Type <= MessageType.Event), vector =>
        {
            object report = ReadReport(vector.Bytes);
            Assert.All(report.GetType().GetFields().Where(field => !field.IsStatic), field =>
                Assert.Equal(vector[JsonNamingPolicy.CamelCase.ConvertName(field.Name)], Convert.ToInt32(field.GetValue(report), null)));
        });
    }

    [Fact]
    public void A_client_writes_each_command_as_its_vector() => Assert.All(Section("commands"), vector => Assert.Equal(vector.Bytes, vector.Type switch
    {
        MessageType.Hello => CommandBytes.Hello(),
        MessageType.Sync => CommandBytes.Sync(vector["number"]),
        MessageType.Acknowledge => CommandBytes.Acknowledge(vector["token"], vector["number"]),
        MessageType.Mute => CommandBytes.Mute(vector["token"], vector["seconds"]),
        MessageType.TestAlarm => CommandBytes.TestAlarm(vector["token"]),
        MessageType.SetClock => CommandBytes.SetClock(vector["token"], (uint)vector["time"]),
        MessageType.SetSettings => CommandBytes.SetSettings(vector["token"], vector["mainsHz"], (Sensitivity)vector["sensitivity"], vector["spikeWaveAlarmSeconds"]),
        MessageType.SetMontage => CommandBytes.SetMontage(vector["token"], vector.Montage),
        MessageType.ModelBegin => CommandBytes.ModelBegin(vector["token"], vector["length"]),
        MessageType.ModelChunk => CommandBytes.ModelChunk(vector["offset"], vector.Data),
        MessageType.ModelCommit => CommandBytes.ModelCommit(vector["token"]),
        _ => CommandBytes.ReadClip(vector["alarm"], vector["offset"]),
    }));

    [Fact]
    public void The_device_reads_each_command_as_its_vector() => Assert.All(Section("commands"), vector =>
    {
        Assert.Equal(ResultCode.Ok, Decode(vector.Bytes, out Command command));
        foreach (JsonProperty field in vector.Fields.EnumerateObject())
        {
            Assert.Equal(field.Value.GetRawText().Replace(" ", ""), JsonSerializer.Serialize(FieldOf(command, field.Name)));
        }
    });

    [Fact]
    public void Malformed_messages_are_refused()
    {
        Assert.All(Malformed("malformedReports"), bytes => Assert.Null(ReadReport(bytes)));
        Assert.All(Malformed("malformedCommands"), bytes => Assert.NotEqual(ResultCode.Ok, Decode(bytes, out _)));
    }

    [Fact]
    public void Random_bytes_are_read_as_a_report_exactly_when_type_and_length_fit()
    {
        var random = new Random(1);
        for (int i = 0; i < 5000; i++)
        {
            byte[] bytes = [(byte)random.Next(5), .. Enumerable.Range(0, random.Next(24)).Select(_ => (byte)random.Next())];

            Assert.Equal(bytes[0] is 1 or 3 ? bytes.Length >= 20 : bytes[0] == 2 && bytes.Length >= 16, ReadReport(bytes) is not null);
        }
    }

    [Theory]
    [InlineData(7, 0, 7, 65535, true)]
    [InlineData(7, 65535, 7, 0, false)]
    [InlineData(7, 9, 7, 9, false)]
    [InlineData(0, 1, 255, 900, true)]
    [InlineData(255, 900, 0, 1, false)]
    public void Freshness_survives_the_wrap_of_both_counters(int boot, int sequence, int lastBoot, int lastSequence, bool isFresh) => Assert.Equal(
        isFresh, new StatusReport { Boot = boot, Sequence = sequence }.IsFresherThan(new StatusReport { Boot = lastBoot, Sequence = lastSequence }));

    [Fact]
    public void The_protocol_page_gives_the_firmwares_UUIDs_and_electrode_numbers()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/protocol.md"));
        string electrodes = string.Join(' ', Enumerable.Range(0, Electrodes.Count).Select(Electrodes.Name));

        Assert.All([Gatt.Service, Gatt.Reports, Gatt.Commands, electrodes], text => Assert.Contains(text, page));
        Assert.All(Enum.GetValues<EventKind>(), kind => Assert.Contains($"| {(int)kind} | `{DeviceNames.Of(kind)}` |", page));
        Assert.All(Enum.GetValues<EdgeWave.Device.FaultCause>().Skip(1), cause => Assert.Contains($"| {(int)cause} | `{DeviceNames.Of(cause)}` |", page));
    }

    private static IEnumerable<Vector> Section(string name) => Vectors.GetProperty(name).EnumerateArray()
        .Select(vector => new Vector(Convert.FromHexString(vector.GetProperty("hex").GetString()), vector.GetProperty("message")));

    private static IEnumerable<byte[]> Malformed(string name) => Vectors.GetProperty(name).EnumerateArray().Select(hex => Convert.FromHexString(hex.GetString()));

    private static object ReadReport(byte[] bytes) => StatusReport.Read(bytes) ?? AlertReport.Read(bytes) ?? (object)LogEvent.Read(bytes);

    private static ResultCode Decode(byte[] bytes, out Command command)
    {
        command = new Command();
        bytes.CopyTo(command.Bytes, 0);
        return command.Decode(bytes.Length);
    }

    private static object FieldOf(Command command, string name) => name switch
    {
        "type" => JsonNamingPolicy.CamelCase.ConvertName(command.Type.ToString()),
        "token" => command.Token,
        "offset" => command.Offset,
        "data" => Convert.ToHexStringLower(command.Bytes, Command.BodyAt, command.ChunkBytes),
        "mainsHz" => WearerSettings.Read(command.Bytes, Command.BodyAt, Defaults).MainsHz,
        "sensitivity" => WearerSettings.Read(command.Bytes, Command.BodyAt, Defaults).Sensitivity,
        "spikeWaveAlarmSeconds" => WearerSettings.Read(command.Bytes, Command.BodyAt, Defaults).SpikeWaveAlarmSeconds,
        "positive" or "negative" when WearerSettings.ReadMontage(command.Bytes, Command.BodyAt, Defaults).Montage is var montage =>
            Enumerable.Range(0, montage.Count).Select(channel => (name == "positive" ? montage.Positive(channel) : montage.Negative(channel)) & 0xFF),
        _ => (uint)command.Value,
    };

    private static int Write(Vector vector, byte[] message) => vector.Type switch
    {
        MessageType.Status => vector.As<StatusReport>().Write(message),
        MessageType.Alert => vector.As<AlertReport>().Write(message),
        MessageType.Event => vector.As<LogEvent>().Write(message),
        MessageType.Result => Replies.Result(message, vector["token"], (MessageType)vector["command"], (ResultCode)vector["code"], vector["detail"]),
        MessageType.Info => Replies.Info(message, vector["logId"], vector["instructionsPerSecond"], vector["lostFrames"], vector["uptimeSeconds"], vector["models"]),
        MessageType.Settings => Replies.Settings(message, Defaults),
        MessageType.Montage => Replies.Montage(message, vector.Montage),
        MessageType.ModelProgress => Replies.ModelProgress(message, vector["offset"]),
        _ => Replies.ClipData(message, vector["tag"], vector["offset"], vector.Data, 0, vector.Data.Length),
    };

    private sealed record Vector(byte[] Bytes, JsonElement Fields)
    {
        public MessageType Type => Enum.Parse<MessageType>(Fields.GetProperty("type").GetString(), ignoreCase: true);

        public byte[] Data => Convert.FromHexString(Fields.GetProperty("data").GetString());

        public Montage Montage => new(ElectrodesOf("positive"), ElectrodesOf("negative"));

        public int this[string field] => (int)Fields.GetProperty(field).GetUInt32();

        public T As<T>()
            where T : new()
        {
            var report = new T();
            foreach (var field in typeof(T).GetFields().Where(field => !field.IsStatic))
            {
                field.SetValue(report, this[JsonNamingPolicy.CamelCase.ConvertName(field.Name)]);
            }

            return report;
        }

        private int[] ElectrodesOf(string side) => [.. Fields.GetProperty(side).EnumerateArray().Select(number => (int)(sbyte)number.GetInt32())];
    }
}
