using System.Text.RegularExpressions;
using EdgeWave.Recordings.BrainVision;
using static EdgeWave.Recordings.Events.FolderLabels;

namespace EdgeWave.Recordings.Events;

/// <summary>A labelled recording.</summary>
/// <param name="Path">The recording's file.</param>
/// <param name="Name">Its path within the folder, with '/' and no extension.</param>
/// <param name="Patient">The same for all recordings of one person.</param>
/// <param name="Seizures">In order of onset.</param>
public sealed record CatalogueEntry(string Path, string Name, string Patient, IReadOnlyList<Seizure> Seizures)
{
    /// <summary>The file that the seizures were read from.</summary>
    public string? LabelsPath { get; init; }

    internal IReadOnlyList<Seizure> DiaryEvents { get; init; } = [];
}

/// <summary>A file that could not be used, and a message that names it and the cause.</summary>
public sealed record CatalogueProblem(string Path, string Reason);

/// <summary>The labelled recordings under a folder: X.edf beside X_events.tsv, a BIDS-EEG tree, CHB-MIT, Siena, TUH or SeizeIT as distributed, or files with annotated seizures.</summary>
public sealed partial class Catalogue
{
    // Where one recording is there in several formats, the earliest of these is taken. The last two are there to be refused by name.
    private static readonly string[] RecordingExtensions = [".edf", ".bdf", ".vhdr", ".xdf", ".txt", ".csv", ".tsv", ".set", ".fif"];

    private readonly List<CatalogueEntry> _entries = [];
    private readonly List<CatalogueProblem> _problems = [];
    private readonly List<string> _warnings = [];
    private readonly HashSet<string> _files = [];
    private readonly List<(string Kind, string Path, int Seizures)> _sources = [];
    private readonly bool _takesUnlabelled;

    private Catalogue(string folder, bool takesUnlabelled)
    {
        _takesUnlabelled = takesUnlabelled;
        foreach (IGrouping<string?, string> neighbours in FilesUnder(new DirectoryInfo(folder), folder).GroupBy(Path.GetDirectoryName))
        {
            AddFolder(folder, [.. neighbours]);
        }

        _entries.Sort((first, second) => string.CompareOrdinal(first.Name, second.Name));
    }

    /// <summary>By name. A recording may yet fail to open.</summary>
    public IReadOnlyList<CatalogueEntry> Entries => _entries;

    public IReadOnlyList<CatalogueProblem> Problems => _problems;

    /// <summary>What the events files drew, and which recordings have none. Many of one kind are summed up.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningSummary.Of(_warnings)];

    /// <summary>How many seizures were read, and from where, as a line for a user.</summary>
    public string Summary => $"seizures read: {string.Join("; ", _sources.GroupBy(source => source.Kind).Select(kind =>
        $"{kind.Sum(source => source.Seizures)} from {(kind.DistinctBy(source => source.Path).Count() is > 1 and int count ? $"{count} {kind.Key}, such as " : "")}{kind.First().Path}"))}"
        + $"; labelled recordings: {_entries.Count}";

    /// <summary>The warnings and then the problems, as lines for a user.</summary>
    public IEnumerable<string> Remarks => Warnings.Concat(WarningSummary.Of(Problems.Select(problem => $"left out {problem.Reason}")));

    /// <summary>The files of the recordings and their events, also of those that were left out.</summary>
    public IReadOnlyCollection<string> Files => _files;

    public static Catalogue Of(string folder) => Of(folder, takesUnlabelled: false);

    /// <summary>A user who says that a folder is background need not label each recording.</summary>
    internal static Catalogue Of(string folder, bool takesUnlabelled)
    {
        if (!Directory.Exists(folder))
        {
            throw new BadInputException(File.Exists(folder) ? $"{folder}: it is a file, not a folder" : $"{folder}: no such folder");
        }

        var catalogue = new Catalogue(folder, takesUnlabelled);
        return catalogue.Entries.Count > 0 ? catalogue : throw new BadInputException(catalogue.Problems is [var first, ..]
            ? first.Reason
            : $"{folder}: it holds no labelled recording; X.edf needs an X_events.tsv beside it, or its corpus's own labels");
    }

    /// <summary>From a public set's naming, else the recording's top folder, else its name up to the first underscore.</summary>
    internal static string PatientOf(string name)
    {
        Match known = TuhPatient().Match(name) is { Success: true } tuh ? tuh : KnownPatient().Match(name);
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

    // A text file may be anything, but these are recordings even with no events beside them.
    private static bool IsAlwaysEeg(string path) => HasEnding(path, ".edf") || HasEnding(path, ".bdf") || HasEnding(path, ".vhdr") || HasEnding(path, ".xdf");

    private static IEnumerable<string> PartsOf(string path)
    {
        try
        {
            return HasEnding(path, ".vhdr") ? new BrainVisionFile(path).Files : [path];
        }
        catch (BadInputException)
        {
            // Whoever opens the recording reports this.
            return [path];
        }
    }

    [GeneratedRegex(@"(?<![a-z0-9])(sub-[a-z0-9]+|chb\d\d|PN\d\d|P_ID\d+|S\d{3})", RegexOptions.IgnoreCase)]
    private static partial Regex KnownPatient();

    // TUH's "s001" is a session.
    [GeneratedRegex(@"[a-z0-9]+(?=_s\d{3}_t\d{3}$)", RegexOptions.IgnoreCase)]
    private static partial Regex TuhPatient();

    // SeizeIT2 keeps its other sensors in files of their own.
    [GeneratedRegex(@"^sub-.*_(ecg|emg|mov|physio)\.", RegexOptions.IgnoreCase)]
    private static partial Regex OtherModality();

    private void AddFolder(string root, string[] files)
    {
        _files.UnionWith(files.Where(IsAlwaysEeg).SelectMany(PartsOf));
        var folder = new FolderLabels(files);
        foreach (string list in files.Where(IsList))
        {
            _files.Add(list);
            Attempt(list, () => folder.AddList(list, _warnings.Add));
        }

        foreach (string path in RecordingExtensions.SelectMany(extension => files.Where(file => HasEnding(file, extension))).DistinctBy(Path.GetFileNameWithoutExtension))
        {
            string name = Path.GetRelativePath(root, Path.ChangeExtension(path, null)).Replace(Path.DirectorySeparatorChar, '/');
            if (folder.SourceFor(path) is { } source)
            {
                _files.UnionWith([path, source.Path]);
                Attempt(source.Path, () => Add(path, name, source));
            }
            else if (IsAlwaysEeg(path) && !OtherModality().IsMatch(Path.GetFileName(path)))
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
            EventList annotated = EventsFile.Of(RecordingFormats.Open(path, new OpenOptions()));
            if (annotated.Seizures.Count > 0 || _takesUnlabelled)
            {
                Add(path, name, new LabelSource(path, "recordings' own annotations", () => annotated));
                return;
            }

            _warnings.AddRange(annotated.Warnings);
        }
        catch (BadInputException)
        {
            // Nothing claimed that this file was labelled, so its faults are not the catalogue's.
        }

        _warnings.Add($"{path}: left out, since it has no events file and no annotated seizure");
    }

    private void Add(string path, string name, LabelSource source)
    {
        EventList events = source.Read();
        _warnings.AddRange(events.Warnings);
        _entries.Add(new CatalogueEntry(path, name, PatientOf(name), events.Seizures) { LabelsPath = source.Path, DiaryEvents = events.DiaryEvents });
        _sources.Add((source.Kind, source.Path, events.Seizures.Count));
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
