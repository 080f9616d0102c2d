using System.ComponentModel;
using System.Diagnostics;

namespace EdgeWave.Benchmarks;

/// <summary>One run of <c>edgewave</c> as a user starts it, timed and watched from outside.</summary>
internal sealed record ToolRun(TimeSpan Wall, TimeSpan Cpu, long PeakBytes, string Output)
{
    private const int PollMilliseconds = 10;

    public static ToolRun Of(params string[] args)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "edgewave.dll");
        var watch = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [tool, .. args]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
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
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            process.WaitForExit();
        }

        return process.ExitCode == 0
            ? new ToolRun(watch.Elapsed, cpu, peakBytes, output.Result)
            : throw new InvalidOperationException($"edgewave exited with {process.ExitCode}: {errors.Result}");
    }
}
