using System.Diagnostics;

namespace EdgeWave.Tests.Hub.StandIns;

/// <summary>A program that runs beside a test. None of the developer's own settings reach it, so it can find no real phone or bus.</summary>
internal sealed class Daemon : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly Process _process;
    private readonly List<string> _out = [];
    private readonly List<string> _error = [];
    private readonly Thread[] _readers;

    public Daemon(string program, IEnumerable<string> args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Keys.Where(name => name != "PATH" && !name.StartsWith("DOTNET_ROOT", StringComparison.Ordinal)).ToList().ForEach(name => start.Environment.Remove(name));
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        _process = Process.Start(start);
        _readers = [Collect(_process.StandardOutput, _out), Collect(_process.StandardError, _error)];
    }

    public string Said => TextOf(_out) + TextOf(_error);

    public static void Until(Func<bool> isSo, Action step = null, Func<string> said = null)
    {
        for (long start = Stopwatch.GetTimestamp(); !isSo(); (step ?? (() => Thread.Sleep(10)))())
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Patience, $"waited in vain. {said?.Invoke()}");
        }
    }

    public void Await(Func<bool> isSo) => Until(() => isSo() || (_process.HasExited ? throw new InvalidOperationException($"it has ended: {Finish()}") : false), said: () => Said);

    public void AwaitLine(string text) => Await(() => Said.Contains(text, StringComparison.Ordinal));

    public void Type(string keys) => _process.StandardInput.Write(keys);

    public void Signal(string name) => Assert.Equal(0, Outcome.OfProcess("sh", ["-c", $"kill -{name} {_process.Id}"]).ExitCode);

    public Outcome Finish()
    {
        Assert.True(_process.WaitForExit(Patience), Said);
        Array.ForEach(_readers, reader => reader.Join());
        return new Outcome(_process.ExitCode, TextOf(_out), TextOf(_error));
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        Array.ForEach(_readers, reader => reader.Join());
        _process.Dispose();
    }

    private static string TextOf(List<string> lines)
    {
        lock (lines)
        {
            return string.Concat(lines.Select(line => line + "\n"));
        }
    }

    private static Thread Collect(StreamReader reader, List<string> lines)
    {
        var thread = new Thread(() =>
        {
            while (reader.ReadLine() is { } line)
            {
                lock (lines)
                {
                    lines.Add(line);
                }
            }
        });
        thread.Start();
        return thread;
    }
}
