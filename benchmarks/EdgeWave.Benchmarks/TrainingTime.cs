using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Benchmarks;

/// <summary>Times <c>edgewave train</c> and <c>waveforms</c> on 8 channels as a user runs them, and watches their memory from outside.</summary>
internal static class TrainingTime
{
    private const int HoursPerSeizure = 6;

    public static int Measure()
    {
        Console.WriteLine("| Command | Recording | Wall time | CPU time | Peak memory |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (int hours in new[] { 3, 30 })
        {
            // Every five minutes hold a seizure, but only the time is of interest, so a few are marked. The gap suits the shorter recording.
            using var recording = new LongRecording(hours);
            string folder = Path.GetDirectoryName(recording.Path)!, output = Path.Combine(folder, "output");
            int seizures = Math.Max(2, hours / HoursPerSeizure), seconds = hours * (int)TimeSpan.SecondsPerHour;
            IEnumerable<Seizure> marked = Enumerable.Range(1, seizures).Select(i => new Seizure((i * seconds / seizures) - 300 + SyntheticEeg.DemoOnsetSeconds, SyntheticEeg.DemoSeizureSeconds));
            SzCoreFile.Write($"{Path.ChangeExtension(recording.Path, null)}_events.tsv", [.. marked], seconds);
            string[][] commands =
            [
                ["train", "personal", folder, "--out", output],
                ["train", "preictal", folder, "--out", output, "--interictal-gap", "0.1"],
                ["waveforms", folder, "--report", output, "--interictal-gap", "0.1"],
            ];
            foreach (string[] command in commands)
            {
                var run = ToolRun.Of(command);
                Console.WriteLine($"| `{string.Join(' ', command.TakeWhile(word => word != folder))}` | {hours} h | {run.Wall.TotalSeconds:0.0} s | {run.Cpu.TotalSeconds:0.0} s | {run.PeakBytes >> 20} MB |");
            }
        }

        return 0;
    }
}
