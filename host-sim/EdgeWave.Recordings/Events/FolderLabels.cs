namespace EdgeWave.Recordings.Events;

/// <summary>Where a recording's labels are, and how to read them.</summary>
internal sealed record LabelSource(string Path, string Kind, Func<EventList> Read);

/// <summary>The files of one folder, and which of them labels which recording.</summary>
internal sealed class FolderLabels
{
    private const string BidsSuffix = "_eeg";

    // What follows the recording's name, in the order of preference.
    private static readonly (string Ending, string Kind)[] Neighbours =
    [
        ("_events.tsv", "events files"), ("_events.csv", "events files"), ("_events.txt", "events files"),
        (".csv_bi", "TUH csv_bi files"), (".tse_bi", "TUH tse_bi files"), (".tse", "TUH tse files"), ("_a1.tsv", "SeizeIT _a1.tsv files"), ("_events.xlsx", "workbooks"),
    ];

    private readonly HashSet<string> _files;
    private readonly Dictionary<string, LabelSource> _listed = new(StringComparer.OrdinalIgnoreCase);

    public FolderLabels(IEnumerable<string> files) => _files = new HashSet<string>(files, StringComparer.OrdinalIgnoreCase);

    /// <summary>A file that labels all of a patient's recordings.</summary>
    public static bool IsList(string path) => IsChbMit(path) || (Path.GetFileName(path).StartsWith("Seizures-list", StringComparison.OrdinalIgnoreCase) && HasEnding(path, ".txt"));

    public static bool HasEnding(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    public void AddList(string path, Action<string> warn)
    {
        if (IsChbMit(path))
        {
            foreach ((string name, IReadOnlyList<Seizure> seizures) in ChbMitSummary.Read(path))
            {
                _listed[name] = new LabelSource(path, "CHB-MIT summaries", () => new EventList(seizures, null, []));
            }

            return;
        }

        List<SienaList> parts = SienaList.Read(path);
        foreach (SienaList part in parts)
        {
            if (Meant(part.FileName, parts) is not { } recording)
            {
                warn($"{path}: it lists {part.FileName}, which is not in the folder");
                continue;
            }

            string name = Path.GetFileName(recording);
            if (!name.Equals(part.FileName, StringComparison.OrdinalIgnoreCase))
            {
                warn($"{path}: {part.FileName} is taken to mean {name}");
            }

            if (!_listed.TryAdd(name, new LabelSource(path, "Siena lists", () => part.Events(SpanOf(recording)))))
            {
                throw new BadInputException($"{path}: it lists {name} under two spellings; make them the same");
            }
        }
    }

    /// <summary>Null if nothing beside the recording labels it.</summary>
    public LabelSource? SourceFor(string recording)
    {
        string stem = Path.ChangeExtension(recording, null);
        foreach (string start in HasEnding(stem, BidsSuffix) ? [stem, stem[..^BidsSuffix.Length]] : new[] { stem })
        {
            foreach ((string ending, string kind) in Neighbours)
            {
                if (_files.TryGetValue(start + ending, out string? found))
                {
                    return new LabelSource(found, kind, () => EventsFile.Read(found, () => SpanOf(recording)));
                }
            }
        }

        return _listed.GetValueOrDefault(Path.GetFileName(recording));
    }

    private static bool IsChbMit(string path) => HasEnding(path, "-summary.txt");

    private static RecordingSpan SpanOf(string recording)
    {
        try
        {
            return RecordingSpan.Of(RecordingFormats.Open(recording, new OpenOptions()));
        }
        catch (BadInputException)
        {
            // Whoever reads the samples reports this.
            return RecordingSpan.Unknown;
        }
    }

    /// <summary>Siena's lists have an O for a zero and names that stop short, which is forgiven where only one recording fits.</summary>
    private string? Meant(string name, List<SienaList> parts)
    {
        static string Plain(string path) => Path.GetFileNameWithoutExtension(path).ToUpperInvariant().Replace('O', '0');
        string[] recordings = [.. _files.Where(file => HasEnding(file, ".edf"))];
        string[] unlisted = Array.FindAll(recordings, file => !parts.Exists(part => Plain(part.FileName) == Plain(file)));
        return Array.Find(recordings, file => Plain(file) == Plain(name))
            ?? (Array.FindAll(unlisted, file => Plain(file).StartsWith(Plain(name).TrimEnd('-') + "-", StringComparison.Ordinal)) is [string only] ? only : null);
    }
}
