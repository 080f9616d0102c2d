using System.CommandLine;
using EdgeWave.Hub;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Routes.Mqtt;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Hub.Routes.Sound;
using EdgeWave.Hub.Storage;
using EdgeWave.Recordings;

namespace EdgeWave.Cli.Watch;

/// <summary>The options that say where the hub's alarms go.</summary>
internal sealed class RouteOptions
{
    private const int MaxNameLength = 40;

    private readonly Option<string> _ntfy = new("--ntfy") { HelpName = "URL", Description = $"Rings phones through this ntfy topic. {Secrets.NtfyUrl} keeps it off the command line." };
    private readonly BoundedOption<int> _ntfyLimit = new("--ntfy-limit", "N", Allowance.PublicLimit, Allowance.PublicLimit, most: 1_000_000, "The messages a day that the ntfy server allows.");
    private readonly Option<string> _mqtt = new("--mqtt") { HelpName = "mqtt://HOST:PORT", Description = "Shows the wearable to Home Assistant through this broker; mqtts:// for TLS." };
    private readonly Option<string> _mqttAuthority = new("--mqtt-ca") { HelpName = "FILE", Description = "Trusts this PEM certificate for the broker, in place of the system's." };
    private readonly Option<string> _name = new("--name") { HelpName = "NAME", Description = "Puts this in every message, to tell wearers apart. Default: no name." };
    private readonly Option<string> _player = new("--player") { HelpName = "COMMAND", Description = "Plays a WAV file, such as \"aplay -D plughw:1\"; none for a hub with no speaker." };

    public void AddTo(Command command) => Array.ForEach<Option>([_ntfy, _ntfyLimit, _mqtt, _mqttAuthority, _name, _player], command.Add);

    /// <summary>Refuses what is wrong, and contacts nobody.</summary>
    public RouteSet Read(ParseResult arguments, Secrets secrets, bool isSimulated, Terminal terminal)
    {
        string? name = arguments.GetValue(_name)?.Trim();
        if (name is { Length: 0 or > MaxNameLength } || (name ?? "").Any(char.IsControl))
        {
            throw new BadInputException($"--name must be 1 to {MaxNameLength} characters on one line");
        }

        string[]? player = arguments.GetValue(_player)?.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (player is [])
        {
            throw new BadInputException("--player must name a program, or be none");
        }

        string? authority = arguments.GetValue(_mqttAuthority);
        MqttBroker? broker = (arguments.GetValue(_mqtt) ?? secrets[Secrets.MqttUrl]) is { } address
            ? new MqttBroker(address, secrets[Secrets.MqttUser], secrets[Secrets.MqttPassword], authority)
            : authority is null ? null : throw new BadInputException("--mqtt-ca needs --mqtt");
        int dailyLimit = _ntfyLimit.Read(arguments);
        NtfyClient? ntfy = (arguments.GetValue(_ntfy) ?? secrets[Secrets.NtfyUrl]) is { } topic ? new NtfyClient(topic, secrets[Secrets.NtfyToken], secrets[Secrets.NtfyButtonToken]) : null;
        if (ntfy is { IsGuessable: true })
        {
            terminal.Warn("the ntfy topic is short, and whoever guesses it can read and answer alarms");
        }

        // A simulation must not pass for the wearer, nor take the real hub's place at the broker.
        string? label = isSimulated ? $"{name} Simulation".TrimStart() : name;
        return new RouteSet(player is ["none"] ? null : new SystemSpeaker(player, () => terminal.Error.Write('\a')), ntfy, dailyLimit, broker, label);
    }
}

/// <summary>The far ends that were named.</summary>
internal sealed class RouteSet(SystemSpeaker? speaker, NtfyClient? ntfy, int dailyLimit, MqttBroker? broker, string? label) : IDisposable
{
    public SoundRoute Sound { get; } = new(speaker, TimeProvider.System);

    /// <summary>Those that can wake someone.</summary>
    public int Count => new object?[] { speaker, ntfy, broker }.Count(end => end is not null);

    public IEnumerable<IRoute> Open(HubFolder folder, bool isTest)
    {
        IRoute Tested(IRoute route) => isTest ? new TestedRoute(route, TimeProvider.System) : route;

        // With no speaker a key still answers.
        yield return speaker is null ? Sound : Tested(Sound);
        if (ntfy is not null)
        {
            yield return Tested(new NtfyRoute(ntfy, folder.Ntfy, TimeProvider.System, dailyLimit) { Label = label, IsTest = isTest });
        }

        if (broker is not null)
        {
            yield return Tested(new MqttRoute(broker, new HomeAssistant(label), TimeProvider.System));
        }
    }

    public void Dispose()
    {
        speaker?.Dispose();
        ntfy?.Dispose();
    }
}
