using System.Text.Json;
using EdgeWave.Hub;
using EdgeWave.Hub.Routes.Mqtt;

namespace EdgeWave.Tests.Hub.StandIns;

/// <summary>What Home Assistant shows. It knows nothing but what discovery has told it: topics, templates, availability and expiry.</summary>
internal sealed class Dashboard(TimeProvider clock)
{
    public const string Unavailable = "unavailable";

    private readonly Lock _gate = new();
    private readonly Dictionary<string, (string Payload, double At)> _topics = [];
    private readonly Dictionary<string, Dictionary<string, JsonElement>> _entities = [];
    private (string Payload, JsonElement Json) _parsed;

    public string this[string name]
    {
        get
        {
            lock (_gate)
            {
                if (!_entities.TryGetValue(name, out var config) || _topics.GetValueOrDefault(config["availability_topic"].GetString()).Payload != "online"
                    || !_topics.TryGetValue(config["state_topic"].GetString(), out var state) || clock.Seconds - state.At > config["expire_after"].GetInt32())
                {
                    return Unavailable;
                }

                _parsed = _parsed.Payload == state.Payload ? _parsed : (state.Payload, JsonSerializer.Deserialize<JsonElement>(state.Payload));
                return _parsed.Json.GetProperty(config["value_template"].GetString()["{{ value_json.".Length..^" }}".Length]).ToString();
            }
        }
    }

    public void Take(MqttMessage message)
    {
        lock (_gate)
        {
            _topics[message.Topic] = (message.Payload, clock.Seconds);
            if (message.Topic.StartsWith("homeassistant/", StringComparison.Ordinal) && message.Topic.EndsWith("/config", StringComparison.Ordinal))
            {
                Assert.Matches("^homeassistant/(sensor|button)/[a-zA-Z0-9_-]+/config$", message.Topic);
                var config = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(message.Payload);
                _entities[config["name"].GetString()] = config;
            }
        }
    }

    /// <summary>What a press of that button would publish.</summary>
    public MqttMessage Button(string name)
    {
        lock (_gate)
        {
            return new MqttMessage(_entities[name]["command_topic"].GetString(), _entities[name].TryGetValue("payload_press", out JsonElement press) ? press.GetString() : "PRESS");
        }
    }

    /// <summary>It has lost its broker, or has restarted.</summary>
    public void Forget()
    {
        lock (_gate)
        {
            _topics.Clear();
        }
    }
}
