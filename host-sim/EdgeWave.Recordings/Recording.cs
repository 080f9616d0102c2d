namespace EdgeWave.Recordings;

/// <summary>A recording in any format. It holds what the header says, and streams the samples each time they are asked for.</summary>
public abstract class Recording
{
    private readonly List<string> _warnings = [];

    private protected Recording(string path, OpenOptions options)
    {
        Path = path;
        Files = [path];
        Options = options;
    }

    public string Path { get; }

    /// <summary>All the files that it is kept in.</summary>
    public IReadOnlyList<string> Files { get; private protected init; }

    public OpenOptions Options { get; }

    public string Format { get; private protected init; } = "";

    public IReadOnlyList<Signal> Signals { get; internal set; } = [];

    /// <summary>From the first sample to the last, gaps included.</summary>
    public double DurationSeconds { get; private protected init; }

    /// <summary>The time of the first sample, by the recorder's clock.</summary>
    public DateTime? StartTime { get; private protected init; }

    /// <summary>The header's patient field. It may hold a name, so nothing shows it unasked.</summary>
    public string? Patient { get; private protected init; }

    /// <summary>What was wrong with the file, and what was done about it.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The labels are the board's usual electrode positions, which the file itself does not store.</summary>
    internal bool HasAssumedLabels { get; private protected init; }

    /// <summary>The length of the format's records, each of which holds a whole number of every signal's samples.</summary>
    internal virtual double? RecordSeconds => null;

    /// <summary>Opens a file, telling its format from its content.</summary>
    /// <exception cref="BadInputException">It is missing, damaged or not a recording.</exception>
    public static Recording Open(string path, OpenOptions? options = null)
    {
        options ??= new OpenOptions();
        options.Check();
        Recording recording = RecordingFormats.Open(path, options);
        UnitCheck.Apply(recording);
        return recording;
    }

    public virtual IReadOnlyList<Annotation> ReadAnnotations() => [];

    /// <summary>Streams some of the signals. Voltages are in microvolts, and every value is finite.</summary>
    internal abstract IEnumerable<SignalBlock> Read(IReadOnlyList<int> signals);

    internal void Warn(string warning) => _warnings.Add($"{Path}: {warning}");

    internal BadInputException Refusal(string cause) => new($"{Path}: {cause}");

    private protected void WarnIfRateGiven()
    {
        if (Options.RateHz is not null)
        {
            Warn($"--rate is ignored, since {Format} states its own");
        }
    }
}
