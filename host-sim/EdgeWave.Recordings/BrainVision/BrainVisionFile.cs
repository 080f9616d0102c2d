using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.BrainVision;

/// <summary>The "key=value" lines of a BrainVision header or marker file. No key repeats between sections, so those are not kept.</summary>
internal sealed partial class BrainVisionFile(string path)
{
    private readonly Dictionary<string, string> _values = TextFile.Lines(TextFile.ReadSmall(path))
        .TakeWhile(line => !line.Trim().Equals("[Comment]", StringComparison.OrdinalIgnoreCase))
        .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
        .Where(pair => pair.Length == 2)
        .DistinctBy(pair => pair[0], StringComparer.OrdinalIgnoreCase)
        .ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);

    public string? DataPath => Neighbour("DataFile", ".eeg");

    public string? MarkerPath => Neighbour("MarkerFile", ".vmrk");

    /// <summary>This header, and those of its two neighbours that exist.</summary>
    public IEnumerable<string> Files => new[] { path, DataPath, MarkerPath }.OfType<string>();

    public string? this[string key] => _values.GetValueOrDefault(key);

    public static bool IsHeader(string text) => HeaderTitle().IsMatch(text);

    /// <summary>The fields of an entry such as "Ch1=Fp1,,0.5,µV", in which "\1" stands for a comma.</summary>
    public static string[] Fields(string entry) => [.. entry.Split(',', StringSplitOptions.TrimEntries).Select(field => field.Replace(@"\1", ","))];

    /// <summary>The entries whose keys are a prefix and a number.</summary>
    public IEnumerable<string[]> Entries(string prefix) =>
        from entry in _values
        where entry.Key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) && entry.Key[prefix.Length..].All(char.IsAsciiDigit)
        select Fields(entry.Value);

    public string Required(string key) => this[key] ?? throw new BadInputException($"{path}: the header is cut short or damaged: it has no {key}");

    public double Number(string name, string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e12
            ? number
            : throw new BadInputException($"{path}: {name} is '{text}', not a number");

    public double Number(string key) => Number(key, Required(key));

    /// <summary>The file that a key names, beside the header. People rename the three files without editing them, so the header's own name is tried too.</summary>
    private string? Neighbour(string key, string extension)
    {
        string name = (this[key] ?? "").Split('/', '\\')[^1];
        return new[] { Path.Join(Path.GetDirectoryName(path), name), Path.ChangeExtension(path, extension) }.FirstOrDefault(File.Exists);
    }

    [GeneratedRegex(@"\A\s*Brain ?Vision.*Header File", RegexOptions.IgnoreCase)]
    private static partial Regex HeaderTitle();
}
