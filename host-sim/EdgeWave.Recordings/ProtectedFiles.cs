namespace EdgeWave.Recordings;

/// <summary>Files that no output may replace, by whatever path or link it reaches them. They need not exist yet.</summary>
public sealed class ProtectedFiles(IEnumerable<string> paths)
{
    // As many as Linux follows, so that a circle of links ends.
    private const int MostLinks = 40;

    private readonly HashSet<string> _realPaths = new(
        paths.Select(path => Real(path, MostLinks)),
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    public bool Holds(string path) => _realPaths.Contains(Real(path, MostLinks));

    /// <summary>Refuses an output that cannot be written or is one of these files, so that a long job can fail before it starts.</summary>
    /// <param name="path">The output.</param>
    /// <param name="reason">Tells the user what these files are.</param>
    public void CheckOutput(string path, string reason)
    {
        if (Holds(AtomicFile.CheckWritable(path)))
        {
            throw new BadInputException($"cannot write {path}: {reason}");
        }
    }

    // .NET resolves only a path's last part, and any folder above it may be a link too.
    private static string Real(string path, int linksLeft)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } above)
        {
            return full;
        }

        string folder = Real(above, linksLeft);
        string place = Path.Join(folder, Path.GetFileName(full));
        return linksLeft > 0 && new FileInfo(place).LinkTarget is { } target ? Real(Path.Combine(folder, target), linksLeft - 1) : place;
    }
}
