using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using EdgeWave.Recordings.Rows;

namespace EdgeWave.Recordings.Xdf;

/// <summary>One stream of an XDF file, as its header describes it.</summary>
internal sealed class XdfStream
{
    private readonly string _path;
    private readonly XElement _info;
    private readonly SortedList<double, double> _clockOffsets = [];
    private readonly int _valueBytes;
    private readonly Func<ReadOnlySpan<byte>, double>? _decode;

    public XdfStream(string path, XdfChunk header)
    {
        (_path, Id) = (path, header.Stream);
        try
        {
            using var xml = XmlReader.Create(new StringReader(Encoding.UTF8.GetString(header.Content.Span)));
            _info = XElement.Load(xml);
        }
        catch (XmlException error)
        {
            throw new BadInputException($"{path}: the header of stream {Id} is damaged", error);
        }

        ChannelCount = (int)Math.Clamp(Number("channel_count"), 0, int.MaxValue);
        RateHz = Number("nominal_srate");
        (_valueBytes, _decode) = ValueType(Text(_info, "channel_format"));
    }

    public uint Id { get; }

    public string Name => Text(_info, "name");

    public bool IsCalledEeg => Text(_info, "type").ToUpperInvariant() is "EEG" or "EXG";

    public bool IsText => Text(_info, "channel_format") == "string";

    public bool IsNumeric => _decode is not null;

    public int ChannelCount { get; }

    /// <summary>0 if the stream has no regular rate.</summary>
    public double RateHz { get; }

    public long Bytes { get; set; }

    public IReadOnlyList<SignalColumn> Columns()
    {
        XElement[] channels = [.. _info.Elements("desc").Elements("channels").Elements("channel")];
        return [.. Enumerable.Range(0, ChannelCount).Select(index => channels.ElementAtOrDefault(index) is { } channel
            ? new SignalColumn(index, Text(channel, "label") is { Length: > 0 } label ? label : Text(channel, "name"), Text(channel, "unit"))
            : new SignalColumn(index, "", ""))];
    }

    /// <summary>Takes the seconds from the stream's clock to the recorder's, as measured at a time by the stream's.</summary>
    public void AddClockOffset(double time, double seconds) => _clockOffsets[time] = seconds;

    /// <summary>Each sample's time by the recorder's clock, and its bytes; of text, those of its first channel. A sample with no time comes one period after the last.</summary>
    public IEnumerable<(double Time, ReadOnlyMemory<byte> Bytes)> Samples(Action<string> warn)
    {
        double time = 0;
        double[] measuredAt = [.. _clockOffsets.Keys];
        foreach (XdfChunk chunk in XdfFile.Chunks(_path, (tag, stream) => tag == XdfTag.Samples && stream == Id, warn))
        {
            ReadOnlyMemory<byte> rest = chunk.Content;
            for (long left = XdfFile.TakeLength(ref rest) ?? throw Damaged(); left > 0; left--)
            {
                bool hasTime = Take(ref rest, 1).Span[0] != 0;
                time = hasTime ? BinaryPrimitives.ReadDoubleLittleEndian(Take(ref rest, sizeof(double)).Span) : time + (RateHz > 0 ? 1 / RateHz : 0);
                ReadOnlyMemory<byte> bytes = Take(ref rest, IsText ? XdfFile.TakeLength(ref rest) : ChannelCount * _valueBytes);
                for (int channel = 1; IsText && channel < ChannelCount; channel++)
                {
                    Take(ref rest, XdfFile.TakeLength(ref rest));
                }

                yield return (time + OffsetNearest(time, measuredAt), bytes);
            }
        }
    }

    public double Value(ReadOnlySpan<byte> sample, int channel) => _decode!(sample[(channel * _valueBytes)..]);

    private static string Text(XElement parent, string name) => parent.Element(name)?.Value.Trim() ?? "";

    private static (int Bytes, Func<ReadOnlySpan<byte>, double>? Decode) ValueType(string format) => format switch
    {
        "int8" => (1, bytes => (sbyte)bytes[0]),
        "int16" => (2, bytes => BinaryPrimitives.ReadInt16LittleEndian(bytes)),
        "int32" => (4, bytes => BinaryPrimitives.ReadInt32LittleEndian(bytes)),
        "int64" => (8, bytes => BinaryPrimitives.ReadInt64LittleEndian(bytes)),
        "float32" => (4, bytes => BinaryPrimitives.ReadSingleLittleEndian(bytes)),
        "double64" => (8, BinaryPrimitives.ReadDoubleLittleEndian),
        _ => (0, null),
    };

    // The nearest measurement is of the same run of the clock, also where the stream's computer was restarted.
    private double OffsetNearest(double time, double[] measuredAt)
    {
        int found = Array.BinarySearch(measuredAt, time);
        int next = found < 0 ? ~found : found;
        bool isEarlier = next == measuredAt.Length || (next > 0 && time - measuredAt[next - 1] < measuredAt[next] - time);
        return measuredAt.Length == 0 ? 0 : _clockOffsets.GetValueAtIndex(isEarlier ? next - 1 : next);
    }

    private double Number(string name) => double.TryParse(Text(_info, name).Replace(',', '.'), CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : 0;

    private ReadOnlyMemory<byte> Take(ref ReadOnlyMemory<byte> bytes, long? count)
    {
        ReadOnlyMemory<byte> taken = count >= 0 && count <= bytes.Length ? bytes[..(int)count] : throw Damaged();
        bytes = bytes[taken.Length..];
        return taken;
    }

    private BadInputException Damaged() => new($"{_path}: the samples of stream {Id} are damaged, or do not fit its header");
}
