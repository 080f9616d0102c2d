using System.Diagnostics;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Training.Detector;

namespace EdgeWave.Benchmarks;

/// <summary>What personal models and wirings are measured on: spliced recordings, and default detectors that have not met whom they score. Both are made once in a work folder.</summary>
internal sealed class TrialData
{
    private const int FewestSeizures = 3;

    private static readonly string[] SeizureFreeSets = ["bissau", "eegmat", "healthy", "muse", "dublin"];

    private readonly string _eeg;
    private readonly string _work;

    public TrialData(string eegFolder, string workFolder)
    {
        (_eeg, _work) = (Path.GetFullPath(eegFolder), Path.GetFullPath(workFolder));
        string whole = Splice("whole", _ => true);
        Spliced = Catalogue.Of(whole).Entries;
        Whole = Cases(whole);
        Halves = [Cases(Splice("even", piece => piece % 2 == 0)), Cases(Splice("odd", piece => piece % 2 == 1))];
        if (!File.Exists(DetectorPath("dublin")))
        {
            TrainDetectors(whole);
        }
    }

    public IReadOnlyList<CatalogueEntry> Spliced { get; }

    /// <summary>The patients with enough seizures for a personal model, as [patient][seizure].</summary>
    public CatalogueEntry[][] Whole { get; }

    /// <summary>The same, twice, each spliced from half of the patient's background.</summary>
    public CatalogueEntry[][][] Halves { get; }

    /// <summary>As splice.py groups them: chb01 or PN00.</summary>
    public static string CaseOf(CatalogueEntry entry) => Path.GetFileName(entry.Path)[..5].TrimEnd('-');

    public IReadOnlyList<CatalogueEntry> Set(string name) => Catalogue.Of(Path.Combine(_eeg, name)).Entries;

    /// <summary>The detector model that was trained without a patient, or without a whole set.</summary>
    public byte[] DetectorWithout(string name) => File.ReadAllBytes(DetectorPath(name));

    private static CatalogueEntry[][] Cases(string folder) => [.. Catalogue.Of(folder).Entries.GroupBy(CaseOf).Select(patient => patient.ToArray()).Where(patient => patient.Length >= FewestSeizures)];

    private string DetectorPath(string name) => Path.Combine(_work, $"without-{name}.ewm");

    private void TrainDetectors(string spliced)
    {
        var corpus = DetectorCorpus.Of([.. Catalogue.Of(spliced).Entries, .. SeizureFreeSets.SelectMany(Set)], new OpenOptions(), _ => { }, _ => { });
        CrossValidation validation = corpus.Validate(_ => { });
        foreach (Fold fold in validation.Folds)
        {
            foreach (string name in fold.Set is null ? fold.Patients.Intersect(corpus.PatientsWithSeizures) : [Path.GetFileName(fold.Set)])
            {
                File.WriteAllBytes(DetectorPath(name), validation.ModelOf(fold));
            }
        }
    }

    private string Splice(string name, Func<int, bool> takesPiece)
    {
        string source = Path.Combine(_work, $"{name}-source"), spliced = Path.Combine(_work, name);
        if (Directory.Exists(spliced))
        {
            return spliced;
        }

        foreach (string set in new[] { "chbmit", "siena" })
        {
            string links = Directory.CreateDirectory(Path.Combine(source, set)).FullName;
            IEnumerable<CatalogueEntry> taken = Set(set).GroupBy(CaseOf)
                .Select(patient => (Seizures: patient.Where(entry => entry.Seizures.Count > 0), Pieces: patient.Where(entry => entry.Seizures.Count == 0).Where((_, piece) => takesPiece(piece))))
                .Where(patient => patient.Pieces.Any()).SelectMany(patient => patient.Seizures.Concat(patient.Pieces));
            foreach (string path in taken.SelectMany(entry => new[] { entry.Path, $"{Path.ChangeExtension(entry.Path, null)}_events.tsv" }))
            {
                File.CreateSymbolicLink(Path.Combine(links, Path.GetFileName(path)), path);
            }
        }

        string python = Environment.GetEnvironmentVariable("EDGEWAVE_PYTHON") ?? "/usr/bin/python3";
        using Process splicer = Process.Start(new ProcessStartInfo(python, [Path.Combine(_eeg, "splice.py"), spliced, "--source", source]) { RedirectStandardOutput = true })!;
        splicer.WaitForExit();
        return splicer.ExitCode == 0 ? spliced : throw new InvalidOperationException("splice.py failed.");
    }
}
