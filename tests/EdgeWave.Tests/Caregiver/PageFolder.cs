using System.Diagnostics;

namespace EdgeWave.Tests.Caregiver;

/// <summary>Runs Node.js in caregiver/, where building the tool has installed the packages and built the page.</summary>
internal static class PageFolder
{
    private static readonly string Root = Repository.PathOf("caregiver");

    /// <summary>Runs a test file, or a folder of them, under caregiver/test.</summary>
    public static void Test(string path)
    {
        string full = Path.Combine(Root, "test", path);
        using Process node = Start(["--test", "--test-reporter=spec", .. Directory.Exists(full) ? Directory.GetFiles(full, "*.test.ts") : [full]]);
        string report = node.StandardOutput.ReadToEnd();
        node.WaitForExit();
        Assert.True(node.ExitCode == 0, report);
        Assert.Contains("skipped 0", report);
    }

    public static Process Start(params string[] args)
    {
        string node = Needs.Program(OperatingSystem.IsWindows() ? "node.exe" : "node");
        Needs.That(File.Exists(Path.Combine(Root, "dist", "offline.js")), "needs the built page: 'npm ci && npm run build' in caregiver/, then build again");
        return Process.Start(new ProcessStartInfo(node, ["--import", "tsx", .. args])
        {
            WorkingDirectory = Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["EDGEWAVE_DLL"] = typeof(EdgeWave.Cli.Program).Assembly.Location },
        });
    }
}
