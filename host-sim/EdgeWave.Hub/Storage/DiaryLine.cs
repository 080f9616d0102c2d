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

    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

    public bool Simulated { get; init; }

    public int? Log { get; init; }

    public DiaryEvent? Event { get; init; }

    public string? State { get; init; }

    public string? Cause { get; init; }

    public string? Call { get; init; }

    public int? Alarm { get; init; }

    public string? Route { get; init; }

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
