using EdgeWave.Recordings.Channels;

namespace EdgeWave.Recordings;

/// <summary>A recording in any format. It holds what the header says, and streams the samples each time they are asked for.</summary>
public abstract class Recording
{
    private const double SurveySeconds = 60;

    private readonly List<string> _warnings = [];
    private readonly List<string> _notes = [];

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

    public string Format { get; private protected set; } = "";

    public IReadOnlyList<Signal> Signals { get; internal set; } = [];

    /// <summary>From the first sample to the last, gaps included.</summary>
    public double DurationSeconds { get; private protected set; }

    /// <summary>The time of the first sample, by the recorder's clock.</summary>
    public DateTime? StartTime { get; private protected set; }

    /// <summary>The header's patient field. It may hold a name, so nothing shows it unasked.</summary>
    public string? Patient { get; private protected init; }

    /// <summary>What was wrong with the file, and what was done about it.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>What was assumed or left out in a file that has nothing wrong with it.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The labels are the board's usual electrode positions, which the file itself does not store.</summary>
    internal bool HasAssumedLabels { get; private protected set; }

    /// <summary>It is what the wearable's detector saw: the channels of its montage, after its filters.</summary>
    internal bool IsWearableSignal { get; private protected init; }

    /// <summary>The time of day of the first sample, which a file may have without a date.</summary>
    internal TimeSpan? StartClock { get => field ?? StartTime?.TimeOfDay; private protected set; }

    /// <summary>The EEG signals that are dead nearly throughout.</summary>
    internal IReadOnlySet<int> DeadSignals { get; private set; } = new HashSet<int>();

    /// <summary>The length of the format's records, each of which holds a whole number of every signal's samples.</summary>
    internal virtual double? RecordSeconds => null;

    /// <summary>Opens a file, telling its format from its content.</summary>
    /// <exception cref="BadInputException">It is missing, damaged or not a recording.</exception>
    public static Recording Open(string path, OpenOptions? options = null)
    {
        options ??= new OpenOptions();
        options.Check();
        Recording recording = RecordingFormats.Open(path, options);
        UnitCheck.ApplyStated(recording);
        int[] eeg = [.. ChannelLabel.EegOf(recording.Signals).Select(label => label.Signal)];
        InputSurvey[] surveys = InputSurvey.Of(recording, eeg, SurveySeconds);
        bool isRescaled = UnitCheck.ApplyMeasured(recording, eeg, surveys);
        recording.DeadSignals = recording.IsWearableSignal ? [] : DeadInputs.Find(recording, eeg, isRescaled ? InputSurvey.Of(recording, eeg, SurveySeconds) : surveys);
        return recording;
    }

    public virtual IReadOnlyList<Annotation> ReadAnnotations() => [];

    /// <summary>Streams some of the signals. Voltages are in microvolts, and every value is finite.</summary>
    internal abstract IEnumerable<SignalBlock> Read(IReadOnlyList<int> signals);

    internal void Warn(string warning) => _warnings.Add($"{Path}: {warning}");

    internal BadInputException Refusal(string cause) => new($"{Path}: {cause}");

    private protected void Note(string note) => _notes.Add($"{Path}: {note}");

    private protected void WarnIfRateGiven()
    {
        if (Options.RateHz is not null)
        {
            Warn($"--rate is ignored, since {Format} states its own");
        }
    }
}
