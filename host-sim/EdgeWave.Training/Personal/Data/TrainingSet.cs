using EdgeWave.Core.Head;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Training.Personal.Data;

/// <summary>A wearer's recordings as labelled windows of a second, after artefact rejection.</summary>
public sealed record TrainingSet
{
    private TrainingSet()
    {
    }

    public required Target Target { get; init; }

    public required Montage Montage { get; init; }

    public required int RateHz { get; init; }

    /// <summary>The recordings' names, in order of time.</summary>
    public required IReadOnlyList<string> Recordings { get; init; }

    /// <summary>The labelled seconds that each rule rejected.</summary>
    public required IReadOnlyDictionary<Artefact, int> Rejected { get; init; }

    internal int BandwidthHz { get; private init; }

    internal DataOptions Options { get; private init; } = new();

    internal int Seed => Options.Seed;

    /// <summary>It is for a personal model that runs beside the default detector, whose verdicts its windows hold.</summary>
    internal bool HasDefault { get; private init; }

    /// <summary>In order of time.</summary>
    internal IReadOnlyList<Window> Windows { get; init; } = [];

    /// <summary>Reads every recording of a catalogue, in bounded memory.</summary>
    public static TrainingSet Read(Catalogue catalogue, DataOptions options, Action<string> warn, Action<double> progress)
    {
        foreach (string warning in catalogue.Remarks)
        {
            warn(warning);
        }

        // Names that follow no convention make each file a patient, which says nothing.
        string[] patients = [.. catalogue.Entries.Select(entry => entry.Patient).Distinct()];
        if (patients.Length > 1 && patients.Length < catalogue.Entries.Count)
        {
            warn($"the names suggest {patients.Length} people ({patients[0]}, {patients[1]}), and the method is made for one");
        }

        return Read(catalogue.Entries, options, warn, progress);
    }

    public static TrainingSet Read(IReadOnlyList<CatalogueEntry> entries, DataOptions options, Action<string> warn, Action<double> progress)
    {
        var folder = new WearerFolder(entries, options, warn);
        Target target = options.Target ?? (folder.Timeline.Seconds(Target.Preictal) is ( > 0, > 0) ? Target.Preictal : Target.Seizure);
        if (target == Target.Preictal)
        {
            CheckPreictalLabels(folder, options.Spans, warn);
        }

        var reader = new WindowReader(folder, options, target);
        reader.ReadAll(progress);
        Window[] windows = [.. reader.Windows];
        int channels = LeaveOutDeadChannels(windows, reader.Symptoms, folder.Montage, warn);
        Artefact[][] verdicts = [.. reader.Symptoms.Select(seconds => ArtefactRules.Judge(seconds, channels, options.Artefacts))];
        (Window Window, Artefact Artefact)[] judged = [.. windows.Select(window => (window, ArtefactOf(window, verdicts[window.Recording][window.Second], channels, target)))];

        // The device will meet artefacts too, so all of a seizure detector but its codebooks must.
        bool Stays(Window window, Artefact artefact) =>
            artefact == Artefact.None || (target == Target.Seizure && !window.IsTarget && artefact != Artefact.Missing && (window.BadChannels & channels) == 0);
        return new TrainingSet
        {
            Target = target,
            Montage = folder.Montage,
            RateHz = reader.RateHz,
            BandwidthHz = reader.BandwidthHz,
            Options = options,
            HasDefault = reader.HasDefault,
            Recordings = [.. folder.Usable.Select(folder.Name)],
            Rejected = Enum.GetValues<Artefact>().Skip(1).ToDictionary(rule => rule, rule => judged.Count(second => second.Artefact == rule)),
            Windows = [.. judged.Where(second => Stays(second.Window, second.Artefact)).Select((second, i) => second.Window with { IsClean = second.Artefact == Artefact.None, Index = i })],
        };
    }

    private static void CheckPreictalLabels(WearerFolder folder, PreictalSpans spans, Action<string> warn)
    {
        (int preictal, int interictal) = folder.Timeline.Seconds(Target.Preictal);
        if (preictal == 0 || interictal == 0)
        {
            throw new BadInputException(
                $"too few data: the recordings hold {preictal / 60} min of preictal EEG ({spans.FromMinutes} to {spans.ToMinutes} min before a seizure)"
                + $" and {interictal / 60} min of interictal EEG ({spans.InterictalHours} h from any); --preictal-from, --preictal-to and --interictal-gap move these limits");
        }

        if (!folder.Timeline.HasClock && folder.Usable.Count > 1)
        {
            warn("the recordings' start times are missing or overlap, so each is labelled by its own seizures alone");
        }
    }

    // A seizure itself brings steep steps and muscle, which are no reason to reject it.
    private static Artefact ArtefactOf(Window window, Artefact verdict, int channels, Target target)
    {
        bool isExcused = target == Target.Seizure && window.IsTarget && verdict >= Artefact.Mains;
        return verdict != Artefact.None && !isExcused ? verdict : (window.BadChannels & channels) != 0 ? Artefact.BadChannel : Artefact.None;
    }

    // Returns a bit per channel that is left. One loose electrode would otherwise reject every second.
    private static int LeaveOutDeadChannels(Window[] windows, List<List<Symptoms>> symptoms, Montage montage, Action<string> warn)
    {
        int[] bad = [.. windows.Select(window => symptoms[window.Recording][window.Second] is { IsMissing: false } second ? window.BadChannels | second.Flat | second.Rail : 0)];
        int[] dead = [.. Enumerable.Range(0, montage.Count).Where(channel => 2 * bad.Count(bits => (bits & (1 << channel)) != 0) > bad.Length)];
        if (dead.Length == montage.Count)
        {
            throw new BadInputException("too few data: every channel is flat, saturated or off for most of the time (--units sets the scale of a file that misstates it)");
        }

        foreach (int channel in dead)
        {
            warn($"{montage.Label(channel)} is bad for most of the time, and is left out");
            Array.ForEach(windows, window => Array.Clear(window.Samples[channel]));
        }

        return dead.Aggregate(-1 >>> (32 - montage.Count), (left, channel) => left & ~(1 << channel));
    }
}
