using System.Text.Json;

namespace EdgeWave.Benchmarks;

/// <summary>The time and memory of <c>edgewave replay</c>, start-up and all, for an hour and for a day.</summary>
internal static class WholeTool
{
    public static int Measure()
    {
        Console.WriteLine("| Recording | Runs | Wall time | CPU time | Peak memory | Events |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach ((int hours, int runs) in new[] { (1, 5), (24, 1) })
        {
            using var recording = new LongRecording(hours);
            ToolRun median = Enumerable.Range(0, runs).Select(_ => ToolRun.Of("replay", recording.Path, "--json")).OrderBy(run => run.Wall).ElementAt(runs / 2);
            int events = JsonSerializer.Deserialize<JsonElement>(median.Output).GetProperty("events").GetArrayLength();
            Console.WriteLine($"| {hours} h | {runs} | {median.Wall.TotalSeconds:0.0} s | {median.Cpu.TotalSeconds:0.0} s | {median.PeakBytes >> 20} MB | {events} |");
        }

        return 0;
    }
}
