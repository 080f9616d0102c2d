using System.Text.RegularExpressions;
using EdgeWave.Recordings.BrainVision;

namespace EdgeWave.Recordings.Events;

/// <summary>A labelled recording.</summary>
/// <param name="Path">The recording's file.</param>
/// <param name="Name">Its path within the folder, with '/' and no extension.</param>
/// <param name="Patient">The same for all recordings of one person.</param>
/// <param name="Seizures">In order of onset.</param>
public sealed record CatalogueEntry(string Path, string Name, string Patient, IReadOnlyList<Seizure> Seizures);

/// <summary>A file that could not be used, and a message that names it and the cause.</summary>
public sealed record CatalogueProblem(string Path, string Reason);

/// <summary>The labelled recordings under a folder: X.edf beside X_events.tsv, a BIDS-EEG tree, CHB-MIT with its summaries, or files with annotated seizures.</summary>
public sealed partial class Catalogue
{
    // Where one recording is there in several formats, the earliest of these is taken.
    private static readonly string[] RecordingExtensions = [".edf", ".bdf", ".vhdr", ".txt", ".csv", ".tsv"];
    private static readonly string[] EventsEndings = ["_events.tsv", "_events.csv"];

    private readonly List<CatalogueEntry> _entries = [];
    private readonly List<CatalogueProblem> _problems = [];
    private readonly List<string> _warnings = [];
    private readonly HashSet<string> _files = [];

    private Catalogue(string folder)
    {
        foreach (IGrouping<string?, string> neighbours in FilesUnder(new DirectoryInfo(folder), folder).GroupBy(Path.GetDirectoryName))
        {
            AddFolder(folder, [.. neighbours]);
        }

        _entries.Sort((first, second) => string.CompareOrdinal(first.Name, second.Name));
    }

    /// <summary>By name. A recording may yet fail to open.</summary>
    public IReadOnlyList<CatalogueEntry> Entries => _entries;

    public IReadOnlyList<CatalogueProblem> Problems => _problems;

    /// <summary>What the events files drew, and which recordings have none.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The warnings and then the problems, as lines for a user.</summary>
    public IEnumerable<string> Remarks => Warnings.Concat(Problems.Select(problem => $"left out {problem.Reason}"));

    /// <summary>The files of the recordings and their events, also of those that were left out.</summary>
    public IReadOnlyCollection<string> Files => _files;

    public static Catalogue Of(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new BadInputException(File.Exists(folder) ? $"{folder}: it is a file, not a folder" : $"{folder}: no such folder");
        }

        var catalogue = new Catalogue(folder);
        return catalogue.Entries.Count > 0 ? catalogue : throw new BadInputException(catalogue.Problems is [var first, ..]
            ? first.Reason
            : $"{folder}: it holds no labelled recording; X.edf needs an X_events.tsv or a CHB-MIT summary beside it");
    }

    /// <summary>From a public set's naming, else the recording's top folder, else its name up to the first underscore.</summary>
    internal static string PatientOf(string name)
    {
        Match known = KnownPatient().Match(name);
        string patient = known.Success ? known.Value : name.Split('/') is [string top, _, ..] ? top : name.Split('_')[0];

        // CHB-MIT recorded its first patient again, a year and a half later, as case 21.
        return patient.Equals("chb21", StringComparison.OrdinalIgnoreCase) ? "chb01" : patient;
    }

    // Links are followed, since data sets are often kept so, unless one leads round in a circle.
    private static IEnumerable<string> FilesUnder(DirectoryInfo folder, string path) =>
        folder.EnumerateFileSystemInfos("*", new EnumerationOptions()).OrderBy(entry => entry.Name, StringComparer.Ordinal).SelectMany(entry => entry switch
        {
            DirectoryInfo inner when inner.LinkTarget is null || !LeadsBack(inner) => FilesUnder(inner, Path.Combine(path, entry.Name)),
            DirectoryInfo => [],
            _ => [Path.Combine(path, entry.Name)],
        });

    private static bool LeadsBack(DirectoryInfo link)
    {
        static string Real(DirectoryInfo folder) => Path.TrimEndingDirectorySeparator((folder.ResolveLinkTarget(returnFinalTarget: true) ?? folder).FullName);
        for (DirectoryInfo? above = link.Parent; above is not null; above = above.Parent)
        {
            if (Real(above) == Real(link))
            {
                return true;
            }
        }

        return false;
    }

    private static bool EndsWith(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    // A text file may be anything, but these are recordings even with no events beside them.
    private static bool IsAlwaysEeg(string path) => EndsWith(path, ".edf") || EndsWith(path, ".bdf") || EndsWith(path, ".vhdr");

    private static IEnumerable<string> PartsOf(string path)
    {
        try
        {
            return EndsWith(path, ".vhdr") ? new BrainVisionFile(path).Files : [path];
        }
        catch (BadInputException)
        {
            // Whoever opens the recording reports this.
            return [path];
        }
    }

    [GeneratedRegex(@"(?<![a-z0-9])(sub-[a-z0-9]+|chb\d\d|PN\d\d|S\d{3})", RegexOptions.IgnoreCase)]
    private static partial Regex KnownPatient();

    private void AddFolder(string root, string[] files)
    {
        _files.UnionWith(files.Where(IsAlwaysEeg).SelectMany(PartsOf));
        var summarised = new Dictionary<string, IReadOnlyList<Seizure>>(StringComparer.OrdinalIgnoreCase);
        foreach (string summary in files.Where(file => EndsWith(file, "-summary.txt")))
        {
            _files.Add(summary);
            Attempt(summary, () => ChbMitSummary.Read(summary).ToList().ForEach(listed => summarised[listed.Key] = listed.Value));
        }

        var present = new HashSet<string>(files, StringComparer.OrdinalIgnoreCase);
        foreach (string path in RecordingExtensions.SelectMany(extension => files.Where(file => EndsWith(file, extension))).DistinctBy(Path.GetFileNameWithoutExtension))
        {
            string stem = Path.ChangeExtension(path, null);
            string name = Path.GetRelativePath(root, stem).Replace(Path.DirectorySeparatorChar, '/');
            string[] stems = EndsWith(stem, "_eeg") ? [stem, stem[..^"_eeg".Length]] : [stem];
            string? events = stems.SelectMany(start => EventsEndings.Select(ending => start + ending))
                .Select(wanted => present.TryGetValue(wanted, out string? found) ? found : null)
                .FirstOrDefault(found => found is not null);
            if (events is not null)
            {
                _files.UnionWith([path, events]);
                Attempt(events, () => Add(path, name, EventsFile.Read(events)));
            }
            else if (summarised.TryGetValue(Path.GetFileName(path), out IReadOnlyList<Seizure>? seizures))
            {
                _files.Add(path);
                Add(path, name, new EventList(seizures, null, []));
            }
            else if (IsAlwaysEeg(path))
            {
                AddIfAnnotated(path, name);
            }
        }
    }

    // Annotations with no seizure among them do not show that anyone looked for one.
    private void AddIfAnnotated(string path, string name)
    {
        try
        {
            if (EventsFile.Of(Recording.Open(path)) is { Seizures.Count: > 0 } annotated)
            {
                Add(path, name, annotated);
                return;
            }
        }
        catch (BadInputException)
        {
            // Nothing claimed that this file was labelled, so its faults are not the catalogue's.
        }

        _warnings.Add($"{path}: left out, since it has no events file and no annotated seizure");
    }

    private void Add(string path, string name, EventList events)
    {
        _warnings.AddRange(events.Warnings);
        _entries.Add(new CatalogueEntry(path, name, PatientOf(name), events.Seizures));
    }

    private void Attempt(string path, Action read)
    {
        try
        {
            read();
        }
        catch (BadInputException problem)
        {
            _problems.Add(new CatalogueProblem(path, problem.Message));
        }
    }
}
