using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeWave.Hub.Watching;
using EdgeWave.Sim.Board;

namespace EdgeWave.Hub.Routes.Mqtt;

/// <summary>The hub's topics and payloads, and how Home Assistant's discovery is told of them.</summary>
/// <param name="label">Tells one hub from another: the wearer's name, if that was asked for.</param>
internal sealed class HomeAssistant(string? label)
{
    public const string StatusTopic = "homeassistant/status";

    /// <summary>Without a state for this long, the sensors are unavailable, also if the broker could publish no will.</summary>
    public const int ExpirySeconds = 30;

    private const string None = "none";

    private readonly string _id = IdOf(label);

    public string ClientId => $"edgewave-{_id}";

    public string AcknowledgeTopic => TopicOf("acknowledge");

    public string TestTopic => TopicOf("test");

    public MqttMessage Availability(bool isOnline) => new(TopicOf("availability"), isOnline ? "online" : "offline", IsRetained: true);

    /// <summary>Never retained: a stored "ok" would outlive the hub.</summary>
    public MqttMessage State(Situation situation) => new(TopicOf("state"), JsonSerializer.Serialize(new
    {
        state = DeviceNames.Of(situation.State),
        cause = DeviceNames.Of(situation.Cause),
        battery = situation.BatteryPercent,
        call = situation.Call is { } call ? DeviceNames.Of(call.Kind) : None,
        title = situation.Call?.Title,
        message = situation.Call?.Text,
        token = situation.Call?.Token,
        problem = string.Join("; ", situation.Notices.Where(notice => notice.Route != MqttRoute.RouteName).Select(notice => notice.Title).DefaultIfEmpty(None)),
        lastAlarm = situation.Alarms.Count > 0 ? situation.Alarms[^1].At : null,
    }));

    public IEnumerable<MqttMessage> Entities() =>
    [
        Sensor("state", "State"),
        Sensor("cause", "Cause"),
        Sensor("battery", "Battery", ("device_class", "battery"), ("unit_of_measurement", "%")),
        Sensor("call", "Call", ("json_attributes_topic", TopicOf("state")),
            ("json_attributes_template", "{{ {'title': value_json.title, 'message': value_json.message, 'token': value_json.token} | tojson }}")),
        Sensor("problem", "Problem"),
        Sensor("lastAlarm", "Last alarm", ("device_class", "timestamp")),
        Entity("button", "test", "Test", [("command_topic", TestTopic)]),
    ];

    /// <summary>A button sends a fixed payload, so it is described anew for each call.</summary>
    public MqttMessage AcknowledgeButton(Call? call) =>
        Entity("button", "acknowledge", "Acknowledge", [("command_topic", AcknowledgeTopic), ("payload_press", call?.Token ?? None), ("qos", 1)]);

    // A topic of discovery takes only ASCII letters and digits. Two names that differ in others must still differ.
    private static string IdOf(string? label) => label is null ? "hub"
        : string.Concat(label.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '_'))
            + (Ascii.IsValid(label) ? "" : Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(label)), 0, 3));

    private string TopicOf(string leaf) => $"edgewave/{_id}/{leaf}";

    private MqttMessage Sensor(string field, string name, params (string, JsonNode)[] more) => Entity("sensor", JsonNamingPolicy.SnakeCaseLower.ConvertName(field), name,
        [("state_topic", TopicOf("state")), ("value_template", $"{{{{ value_json.{field} }}}}"), ("expire_after", ExpirySeconds), .. more]);

    private MqttMessage Entity(string component, string key, string name, (string Key, JsonNode Value)[] fields)
    {
        var config = new JsonObject
        {
            ["name"] = name,
            ["unique_id"] = $"edgewave_{_id}_{key}",
            ["availability_topic"] = TopicOf("availability"),
            ["device"] = new JsonObject { ["identifiers"] = new JsonArray($"edgewave_{_id}"), ["name"] = $"EdgeWave {label}".TrimEnd(), ["manufacturer"] = "EdgeWave", ["model"] = "Hub" },
        };
        Array.ForEach(fields, field => config[field.Key] = field.Value);
        return new MqttMessage($"homeassistant/{component}/edgewave_{_id}_{key}/config", config.ToJsonString(), IsRetained: true);
    }
}
