using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Hub.Storage;

/// <summary>One line of the diary. docs/hub.md gives the stored form.</summary>
/// <param name="At">When the hub wrote it.</param>
internal sealed record DiaryLine(int Version, DateTimeOffset At, string Type)
{
    public const int CurrentVersion = 1;
    public const string EventType = "event";
    public const string RewindType = "rewind";
    public const string UploadType = "upload";
    public const string VerdictType = "verdict";

    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

    public bool Simulated { get; init; }

    public int? Log { get; init; }

    public DiaryEvent? Event { get; init; }

    public string? State { get; init; }

    public string? Cause { get; init; }

    public string? Call { get; init; }

    public int? Alarm { get; init; }

    public string? Route { get; init; }

    public string? File { get; init; }

    public string? Result { get; init; }

    public string? Verdict { get; init; }

    public string? Note { get; init; }

    public DateTimeOffset? Onset { get; init; }

    public int? Seconds { get; init; }

    /// <summary>Every whole line of a file, if there is one. An event can be there twice.</summary>
    public static IEnumerable<DiaryLine> ReadAll(string? path)
    {
        if (!System.IO.File.Exists(path))
        {
            yield break;
        }

        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        while (reader.ReadLine() is { } text)
        {
            if (Parse(text) is { } line)
            {
                yield return line;
            }
        }
    }

    public static void Append(string path, IEnumerable<DiaryLine> lines)
    {
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        file.Position = Math.Max(0, file.Length - 1);

        // A line that was cut must not take the next one with it.
        string start = file.ReadByte() is -1 or '\n' ? "" : "\n";
        file.Write(Encoding.UTF8.GetBytes(start + string.Concat(lines.Select(line => line.ToJson() + "\n"))));
        file.Flush(flushToDisk: true);
    }

    /// <summary>Null for a line that was cut or damaged, or is of a later version.</summary>
    public static DiaryLine? Parse(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<DiaryLine>(text, Style) is { Version: CurrentVersion } line ? line : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Style);
}

/// <summary>An event of the wearable's log with all its fields, as docs/protocol.md names them.</summary>
/// <param name="Date">Its time as a date, if the wearable's clock was set.</param>
internal sealed record DiaryEvent(int Number, string Kind, DateTimeOffset? Date, int Flags, uint Time, int Detail, int Origin, int Seconds, int Channels, int Value)
{
    public static DiaryEvent Of(LogEvent entry) => new(
        entry.Number, DeviceNames.Of(entry.Kind), entry.Flags.HasFlag(EventMarks.UnixTime) ? DateTimeOffset.FromUnixTimeSeconds((uint)entry.Time) : null,
        (int)entry.Flags, (uint)entry.Time, entry.Detail, (int)entry.Origin, entry.Seconds, entry.Channels, entry.Value);

    public bool Is(EventKind kind) => Kind == DeviceNames.Of(kind);
}
