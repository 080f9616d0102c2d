using EdgeWave.Evaluation.Detectors;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Evaluation.Corpus;

/// <summary>One detector's work on one recording, scored by both rules.</summary>
public sealed class ScoredRecording
{
    private readonly DateTime? _startTime;

    internal ScoredRecording(CatalogueEntry entry, FrameSource frames, Detection detection, bool skipsWarmUp)
    {
        (Entry, Detection, DurationSeconds, Channels, _startTime) = (entry, detection, frames.DurationSeconds, frames.Labels, frames.Recording.StartTime);
        Seizure[] seizures = [.. entry.Seizures.Where(seizure => seizure.Onset < DurationSeconds)];
        Warnings = [.. frames.Warnings, .. frames.Recording.Notes, .. entry.Seizures.Except(seizures)
            .Select(seizure => $"{entry.Path}: the seizure at {seizure.Onset:0.##} s lies after the recording's end, and is not scored")];

        int armedAt = detection.WarmUpSeconds;
        SeizuresInWarmUp = seizures.Count(seizure => seizure.End <= armedAt);
        if (skipsWarmUp)
        {
            seizures = [.. seizures.Where(seizure => seizure.End > armedAt)
                .Select(seizure => seizure.Onset < armedAt ? seizure with { Onset = armedAt, Duration = seizure.End - armedAt } : seizure)];
        }

        Events = EventScore.Of(seizures, detection.Alarms, DurationSeconds);
        Alarms = AlarmScore.Of(seizures, detection.AlarmTimes, DurationSeconds);
        Diary = DiaryScore.Of(seizures, detection.AlarmTimes, detection.PossibleSeizures);
    }

    public CatalogueEntry Entry { get; }

    public Detection Detection { get; }

    public double DurationSeconds { get; }

    public IReadOnlyList<string> Channels { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The seizures that were over before the detector could be armed.</summary>
    public int SeizuresInWarmUp { get; }

    public EventScore Events { get; }

    public AlarmScore Alarms { get; }

    internal DiaryScore Diary { get; }

    /// <summary>Where a recording's alarms go under a folder: the same relative path as its reference, as SzCORE's tools expect.</summary>
    /// <exception cref="BadInputException">That is the path of the reference itself.</exception>
    public static string EventsPath(CatalogueEntry entry, string folder)
    {
        const string BidsSuffix = "_eeg";
        string stem = Path.Combine(folder, entry.Name);
        if (File.Exists(stem + Path.GetExtension(entry.Path)))
        {
            throw new BadInputException($"{folder} holds the recordings, whose labels the alarms would overwrite; give another folder for the events");
        }

        bool isBids = stem.EndsWith(BidsSuffix, StringComparison.Ordinal) && !File.Exists($"{Path.ChangeExtension(entry.Path, null)}_events.tsv");
        return $"{(isBids ? stem[..^BidsSuffix.Length] : stem)}_events.tsv";
    }

    public void WriteEvents(string folder)
    {
        string path = EventsPath(Entry, folder);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        SzCoreFile.Write(path, Detection.Alarms, DurationSeconds, _startTime);
    }
}
