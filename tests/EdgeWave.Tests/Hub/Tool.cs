using EdgeWave.Tests.Hub.StandIns;

namespace EdgeWave.Tests.Hub;

/// <summary><c>edgewave watch</c> as a process of its own, with all its files in a scratch folder.</summary>
internal static class Tool
{
    public static Daemon Start(ScratchFolder scratch, string[] args, params (string, string)[] environment)
    {
        Needs.That(OperatingSystem.IsLinux(), "needs Linux's signals");

        // A test run in the background or under nohup would hand down signals that are ignored.
        return new Daemon(Needs.Program("env"), ["--default-signal", Needs.Program("dotnet"), Path.Combine(AppContext.BaseDirectory, "edgewave.dll"), "watch", "--folder", scratch.PathOf("hub"), .. args],
            [("HOME", scratch.Root), ("TMPDIR", scratch.Root), .. environment]);
    }
}
