using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Sim.Board;

/// <summary>The client's half of the codec: each command of docs/protocol.md as bytes.</summary>
public static class CommandBytes
{
    public const int MaxChunkBytes = 15;

    public static byte[] Hello() => [(byte)MessageType.Hello, Gatt.ProtocolVersion];

    public static byte[] Sync(int number) => [(byte)MessageType.Sync, .. Four(number)];

    public static byte[] Acknowledge(int token, int number) => [(byte)MessageType.Acknowledge, .. Two(token), .. Four(number)];

    public static byte[] Mute(int token, int seconds) => [(byte)MessageType.Mute, .. Two(token), .. Two(seconds)];

    public static byte[] TestAlarm(int token) => [(byte)MessageType.TestAlarm, .. Two(token)];

    public static byte[] SetClock(int token, long unixTime) => [(byte)MessageType.SetClock, .. Two(token), .. Four((int)unixTime)];

    public static byte[] SetSettings(int token, int mainsHz, Sensitivity sensitivity, int spikeWaveAlarmSeconds) =>
        [(byte)MessageType.SetSettings, .. Two(token), (byte)mainsHz, (byte)sensitivity, (byte)spikeWaveAlarmSeconds];

    public static byte[] SetMontage(int token, Montage montage) =>
    [
        (byte)MessageType.SetMontage, .. Two(token), (byte)montage.Count,
        .. Enumerable.Range(0, montage.Count).SelectMany(channel => new[] { (byte)montage.Positive(channel), (byte)montage.Negative(channel) }),
    ];

    public static byte[] ModelBegin(int token, int length) => [(byte)MessageType.ModelBegin, .. Two(token), .. Two(length)];

    public static byte[] ModelChunk(int offset, ReadOnlySpan<byte> data)
    {
        byte[] body = [(byte)MessageType.ModelChunk, .. Two(offset), .. data];
        return [.. body, .. Two(Crc32.Append(0, body, 0, body.Length))];
    }

    public static byte[] ModelCommit(int token) => [(byte)MessageType.ModelCommit, .. Two(token)];

    public static byte[] ReadClip(int alarm, int offset) => [(byte)MessageType.ReadClip, .. Four(alarm), .. Two(offset)];

    internal static byte[] SetKey(int token, ReadOnlySpan<byte> key) => [(byte)MessageType.SetKey, .. Two(token), .. key];

    internal static byte[] SetPasskey(int token, bool isOn) => [(byte)MessageType.SetPasskey, .. Two(token), isOn ? (byte)1 : (byte)0];

    internal static byte[] Ping(int token) => [(byte)MessageType.Ping, .. Two(token)];

    internal static byte[] Judge(int token, int number, int verdict) => [(byte)MessageType.Judge, .. Two(token), .. Four(number), (byte)verdict];

    internal static byte[] Stream(int fromSecond) => [(byte)MessageType.Stream, .. Four(fromSecond)];

    private static byte[] Two(int value) => [(byte)value, (byte)(value >> 8)];

    private static byte[] Four(int value) => [.. Two(value), .. Two(value >> 16)];
}
