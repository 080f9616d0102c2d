using System.Reflection;
using System.Text;
using EdgeWave.Recordings;

namespace EdgeWave.Cli.Live;

/// <summary>The files of caregiver/dist, which the build embeds in the tool.</summary>
internal static class CaregiverPage
{
    public const string Index = "index.html";

    private const string ResourcePrefix = "caregiver/";

    /// <summary>The files by name.</summary>
    public static Dictionary<string, byte[]> Load(Assembly tool)
    {
        Dictionary<string, byte[]> files = tool.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .ToDictionary(name => name[ResourcePrefix.Length..], name => Read(tool, name));
        return files.ContainsKey(Index) ? files : throw new BadInputException(
            "this build lacks the caregiver's page, which needs Node.js 20 or later: install it and build again. " +
            "If it is installed, 'npm ci && npm run build' in caregiver/ shows what fails");
    }

    /// <summary>Tells the page to use the WebSocket in place of Bluetooth, and whether a real person is behind it.</summary>
    public static byte[] IndexFor(byte[] index, string source) => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(index)
        .Replace("data-source=\"bluetooth\"", $"data-source=\"{source}\"", StringComparison.Ordinal));

    private static byte[] Read(Assembly tool, string name)
    {
        using Stream resource = tool.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
