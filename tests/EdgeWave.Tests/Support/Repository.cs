namespace EdgeWave.Tests.Support;

/// <summary>Paths in the checkout.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "EdgeWave.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
