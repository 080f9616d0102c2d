using System.Diagnostics;
using System.Text.Json;

namespace EdgeWave.Benchmarks;

/// <summary>Times <c>edgewave replay</c> as a user runs it, start-up and all, and watches its memory from outside.</summary>
internal static class WholeTool
{
    private const int PollMilliseconds = 5;

    public static int Measure()
    {
        Console.WriteLine("| Recording | Runs | Wall time | CPU time | Peak memory | Events |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach ((int hours, int runs) in new[] { (1, 5), (24, 1) })
        {
            using var recording = new LongRecording(hours);
            Run median = Enumerable.Range(0, runs).Select(_ => Replay(recording.Path)).OrderBy(run => run.Wall).ElementAt(runs / 2);
            Console.WriteLine($"| {hours} h | {runs} | {median.Wall.TotalSeconds:0.00} s | {median.Cpu.TotalSeconds:0.00} s | {median.PeakBytes >> 20} MB | {median.Events} |");
        }

        return 0;
    }

    private static Run Replay(string path)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "edgewave.dll");
        var watch = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [tool, "replay", path, "--json"]) { RedirectStandardOutput = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        (TimeSpan cpu, long peakBytes) = (TimeSpan.Zero, 0);

        // The system forgets a process's figures when it exits, so the last that were seen stand for them.
        try
        {
            while (!process.WaitForExit(PollMilliseconds))
            {
                process.Refresh();
                (cpu, peakBytes) = (process.TotalProcessorTime, Math.Max(peakBytes, process.PeakWorkingSet64));
            }
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            process.WaitForExit();
        }

        return process.ExitCode == 0
            ? new Run(watch.Elapsed, cpu, peakBytes, JsonSerializer.Deserialize<JsonElement>(output.Result).GetProperty("events").GetArrayLength())
            : throw new InvalidOperationException($"edgewave replay exited with {process.ExitCode}.");
    }

    private sealed record Run(TimeSpan Wall, TimeSpan Cpu, long PeakBytes, int Events);
}
