using EdgeWave.Recordings;

namespace EdgeWave.Hub;

/// <summary>What must not stand on a command line, from a file of NAME=VALUE lines or else from the environment. No error repeats a line.</summary>
internal sealed class Secrets
{
    public const string Key = "EDGEWAVE_KEY";
    public const string NtfyUrl = "EDGEWAVE_NTFY_URL";
    public const string NtfyToken = "EDGEWAVE_NTFY_TOKEN";
    public const string NtfyButtonToken = "EDGEWAVE_NTFY_BUTTON_TOKEN";
    public const string MqttUrl = "EDGEWAVE_MQTT_URL";
    public const string MqttUser = "EDGEWAVE_MQTT_USER";
    public const string MqttPassword = "EDGEWAVE_MQTT_PASSWORD";

    public static readonly string[] Names = [Key, NtfyUrl, NtfyToken, NtfyButtonToken, MqttUrl, MqttUser, MqttPassword];

    private const int MaxFileBytes = 64 * 1024;

    private readonly Dictionary<string, string> _inFile = [];

    public Secrets(string? path, Action<string> warn)
    {
        if (path is null)
        {
            return;
        }

        if (!File.Exists(path) || new FileInfo(path).Length > MaxFileBytes)
        {
            throw new BadInputException(File.Exists(path) ? $"{path} is too large to be a file of secrets" : "--secrets names no file that can be read");
        }

        foreach ((int index, string line) in File.ReadAllLines(path).Select(line => line.Trim()).Index().Where(line => line.Item is not ("" or ['#', ..])))
        {
            // A mistyped name would otherwise leave a route out without a word.
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value] || !Names.Contains(name))
            {
                throw new BadInputException($"line {index + 1} of {path} must be NAME=VALUE, with one of {string.Join(", ", Names)}");
            }

            _inFile[name] = value is ['"', .., '"'] or ['\'', .., '\''] ? value[1..^1] : value;
        }

        if (!OperatingSystem.IsWindows() && File.GetUnixFileMode(path).HasFlag(UnixFileMode.OtherRead))
        {
            warn($"every user of this computer can read {path}: chmod 600 it");
        }
    }

    public string? this[string name] => (_inFile.GetValueOrDefault(name) ?? Environment.GetEnvironmentVariable(name)) is { Length: > 0 } value ? value : null;
}
