using System.Text.Json;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Tests.Device.Protocol;

/// <summary>The device's cryptography and the desktop client's, against the vectors that the page's tests also read.</summary>
public class KeyedVectorTests
{
    private static readonly JsonElement Vectors = JsonDocument.Parse(File.ReadAllText(Repository.PathOf("tests/samples/protocol/vectors-2.json"))).RootElement;
    private static readonly byte[] Secret = Bytes(Vectors, "key");
    private static readonly string Code = Vectors.GetProperty("code").GetString();

    public static IEnumerable<MessageType> MessageTypes => Messages.Select(message => (MessageType)message[0]);

    private static byte[][] Messages => [.. Vectors.GetProperty("messages").EnumerateArray().Select(vector => Bytes(vector, "hex"))];

    [SkippableFact]
    public void The_vectors_are_what_Python_and_OpenSSL_make_of_the_documented_steps()
    {
        Needs.Program("openssl");
        Assert.True(JsonElement.DeepEquals(Vectors, Oracle.Ask("keyed_vectors.py", 0)));
    }

    [Fact]
    public void The_new_messages_are_as_their_vectors_and_unknown_to_version_1()
    {
        byte[] access = new byte[Gatt.MaxMessageBytes];
        byte[][] commands = [CommandBytes.SetKey(513, Messages[1].AsSpan(3)), CommandBytes.SetPasskey(7, false), CommandBytes.Ping(65535)];

        Assert.Equal(Messages, [access[..Replies.Access(access, true)], .. commands]);
        Assert.All(commands, bytes =>
        {
            var command = new Command();
            bytes.CopyTo(command.Bytes, 0);
            Assert.Equal(ResultCode.UnknownCommand, command.Decode(bytes.Length));
            command.IsKeyed = true;
            Assert.Equal((ResultCode.Ok, ResultCode.Malformed), (command.Decode(bytes.Length), command.Decode(bytes.Length - 1)));
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_device_challenges_seals_and_opens_as_the_vectors(int index)
    {
        JsonElement session = Vectors.GetProperty("sessions")[index];
        (int number, int frameBytes) = (session.GetProperty("number").GetInt32(), session.GetProperty("frameBytes").GetInt32());
        var crypto = new DesktopCrypto(0);
        var key = new LinkKey(crypto);
        key.Set(Secret, 0);
        (var handshake, var cipher, var commands, var reports) = (new Handshake(crypto, key), new FrameCipher(crypto), new FrameKeys(), new FrameKeys());

        handshake.WriteChallenge(cipher.Bytes, number, Bytes(session, "deviceNonce"));

        Assert.Equal(Code, key.ToCode());
        Assert.Equal(Bytes(session, "challenge"), cipher.Bytes[..frameBytes]);
        Assert.True(handshake.Accept(Bytes(session, "answer"), 20, Bytes(session, "deviceNonce"), commands, reports));
        Assert.All(Sealed(session, "commands"), command => Assert.Equal(command.Message, command.Frames.SelectMany(frame =>
        {
            frame.CopyTo(cipher.Bytes, 0);
            return cipher.Bytes[Frame.PayloadAt..(Frame.PayloadAt + cipher.Open(commands, frame.Length))];
        }).ToArray()));
        Assert.All(Sealed(session, "reports"), report => Assert.Equal(
            report.Frames,
            report.Message.Chunk(frameBytes - Frame.Overhead).Zip(report.Frames, (piece, frame) => cipher.Bytes[..cipher.Seal(reports, frame[0], piece, 0, piece.Length)]).ToArray()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_client_answers_seals_and_opens_as_the_vectors(int index)
    {
        JsonElement session = Vectors.GetProperty("sessions")[index];
        List<byte[]> written = [];
        var client = new KeyedSession(AccessKey.Parse(Code), written.Add, nonce => Bytes(session, "clientNonce").CopyTo(nonce, 0));

        client.Receive(Bytes(session, "challenge"));
        Assert.All(Sealed(session, "reports"), report => Assert.Equal(report.Message, report.Frames.Select(client.Receive).ToList()[^1]));
        Array.ForEach(Sealed(session, "commands"), command => client.Send(command.Message));

        Assert.Equal([Bytes(session, "answer"), .. Sealed(session, "commands").SelectMany(command => command.Frames)], written);
    }

    private static byte[] Bytes(JsonElement vector, string name) => Convert.FromHexString(vector.GetProperty(name).GetString());

    private static (byte[] Message, byte[][] Frames)[] Sealed(JsonElement session, string direction) =>
    [
        .. session.GetProperty(direction).EnumerateArray()
            .Select(each => (Bytes(each, "message"), each.GetProperty("frames").EnumerateArray().Select(hex => Convert.FromHexString(hex.GetString())).ToArray())),
    ];
}
