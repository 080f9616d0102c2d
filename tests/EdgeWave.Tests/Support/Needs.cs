namespace EdgeWave.Tests.Support;

/// <summary>What a [SkippableFact] needs beyond the .NET SDK. CI sets EDGEWAVE_SKIP_NOTHING, which turns a skip into a failure.</summary>
public static class Needs
{
    public static void That(bool isPresent, string reason)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("EDGEWAVE_SKIP_NOTHING") is null, reason);
        Skip.IfNot(isPresent, reason);
    }

    /// <summary>The path of a file or folder under ../shared, such as "eeg/michigan/temporal.edf".</summary>
    public static string Shared(string relativePath)
    {
        string path = Repository.PathOf(Path.Combine("..", "shared", relativePath));
        That(Path.Exists(path), $"needs ../shared/{relativePath}, which is not part of the repository");
        return path;
    }

    /// <summary>The path of a program on PATH.</summary>
    public static string Program(string name)
    {
        string path = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        That(path is not null, $"needs {name} on PATH");
        return path;
    }
}
