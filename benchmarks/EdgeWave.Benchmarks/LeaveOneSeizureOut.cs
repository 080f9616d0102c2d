using System.Diagnostics;
using EdgeWave.Core;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Benchmarks;

/// <summary>Trains a personal model without each seizure in turn and plays it that seizure, on recordings that the data folder's splice.py makes.</summary>
internal static class LeaveOneSeizureOut
{
    private const int FewestSeizures = 3;

    public static int Measure(string eegFolder)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("edgewave-");
        try
        {
            CatalogueEntry[][] Spliced(string name, Func<int, bool> takesPiece) => Splice(Path.GetFullPath(eegFolder), Path.Combine(scratch.FullName, name), takesPiece);
            CatalogueEntry[][] whole = Spliced("whole", _ => true);
            CatalogueEntry[][][] halves = [Spliced("even", piece => piece % 2 == 0), Spliced("odd", piece => piece % 2 == 1)];
            Report("Trained on all the other seizures", whole, (patient, i) => (Without(whole[patient], i), whole[patient][i]));
            Report("Trained on two seizures", whole, (patient, i) => ([.. Without(whole[patient], i).Take(2)], whole[patient][i]));
            Report("Background kept out too", whole, (patient, i) => (Without(halves[1 - (i % 2)][patient], i), halves[i % 2][patient][i]));
            return 0;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    // Those after it first, so that the two that are taken differ from one seizure to the next.
    private static CatalogueEntry[] Without(CatalogueEntry[] entries, int heldOut) => [.. entries[(heldOut + 1)..], .. entries[..heldOut]];

    // As splice.py groups them: chb01 or PN00.
    private static string CaseOf(CatalogueEntry entry) => Path.GetFileName(entry.Path)[..5].TrimEnd('-');

    // Returns [patient][seizure], spliced from some of each patient's background pieces.
    private static CatalogueEntry[][] Splice(string eegFolder, string folder, Func<int, bool> takesPiece)
    {
        string source = Path.Combine(folder, "source"), spliced = Path.Combine(folder, "spliced");
        foreach (string set in new[] { "chbmit", "siena" })
        {
            string links = Directory.CreateDirectory(Path.Combine(source, set)).FullName;
            IEnumerable<CatalogueEntry> taken = Catalogue.Of(Path.Combine(eegFolder, set)).Entries.GroupBy(CaseOf)
                .Where(patient => patient.Count(entry => entry.Seizures.Count > 0) >= FewestSeizures)
                .SelectMany(patient => patient.Where(entry => entry.Seizures.Count > 0).Concat(patient.Where(entry => entry.Seizures.Count == 0).Where((_, piece) => takesPiece(piece))));
            foreach (string path in taken.SelectMany(entry => new[] { entry.Path, $"{Path.ChangeExtension(entry.Path, null)}_events.tsv" }))
            {
                File.CreateSymbolicLink(Path.Combine(links, Path.GetFileName(path)), path);
            }
        }

        string python = Environment.GetEnvironmentVariable("EDGEWAVE_PYTHON") ?? "/usr/bin/python3";
        using Process splicer = Process.Start(new ProcessStartInfo(python, [Path.Combine(eegFolder, "splice.py"), spliced, "--source", source]) { RedirectStandardOutput = true })!;
        splicer.WaitForExit();
        return splicer.ExitCode == 0 ? [.. Catalogue.Of(spliced).Entries.GroupBy(CaseOf).Select(patient => patient.ToArray())] : throw new InvalidOperationException("splice.py failed.");
    }

    private static void Report(string title, CatalogueEntry[][] patients, Func<int, int, (CatalogueEntry[] Training, CatalogueEntry Test)> split)
    {
        Console.WriteLine($"\n{title} (found, false alarms, median latency)\n\n| Patient | Seizures | Hours | Personal model | Default detector | Both |\n|---|---|---|---|---|---|");
        List<AlarmScore[]> all = [];
        for (int patient = 0; patient < patients.Length; patient++)
        {
            AlarmScore[][] folds = [.. patients[patient].Select((_, i) => split(patient, i)).Select(fold => Try(fold.Training, fold.Test))];
            PrintRow(CaseOf(patients[patient][0]), folds);
            all.AddRange(folds);
        }

        PrintRow("All", all);
    }

    // The personal model alone, the default detector alone, and the device with both.
    private static AlarmScore[] Try(CatalogueEntry[] training, CatalogueEntry test)
    {
        var model = new TrainedModel(TrainingSet.Read(training, new DataOptions { Target = Target.Seizure }, _ => { }, _ => { }), new TrainingOptions(), _ => { });
        var recording = FrameSource.Open(test.Path, Profile.Wearable);
        var options = new ReplayOptions(recording.SettingsFor(Profile.Wearable));
        IEnumerable<double>[] alarms = [model.AlarmTimes(recording), Replayer.Run(recording, options).AlarmTimes, Replayer.Run(recording, options with { Models = [model.File] }).AlarmTimes];
        return [.. alarms.Select(times => AlarmScore.Of(test.Seizures, times, recording.DurationSeconds))];
    }

    private static void PrintRow(string name, IReadOnlyList<AlarmScore[]> folds)
    {
        AlarmScore[] sums = [.. folds[0].Select((_, detector) => AlarmScore.Sum(folds.Select(fold => fold[detector])))];
        IEnumerable<string> cells = sums.Select(sum => $"{sum.Found}, {sum.FalseAlarms}, {(sum.MedianLatencySeconds is double latency ? $"{latency:0} s" : "none")}");
        Console.WriteLine($"| {name} | {sums[0].Seizures} | {sums[0].Hours:0.0} | {string.Join(" | ", cells)} |");
    }
}
