using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Training.Personal.Data;

/// <summary>The recordings of one wearer, opened but not yet read, with those that cannot be trained on set aside.</summary>
internal sealed class WearerFolder
{
    private const int HighRateHz = 2 * Sampling.FramesPerSecond;
    private const int LongestClipSeconds = 60;

    private readonly List<(CatalogueEntry Entry, FrameSource Source)> _opened = [];

    public WearerFolder(IReadOnlyList<CatalogueEntry> entries, DataOptions options, Action<string> warn)
    {
        List<string> problems = [];
        foreach (CatalogueEntry entry in entries)
        {
            try
            {
                _opened.Add((entry, FrameSource.Open(entry.Path, options.Profile, options.Open)));
            }
            catch (BadInputException problem)
            {
                problems.Add(problem.Message);
            }
        }

        if (_opened.Count == 0)
        {
            throw new BadInputException(problems[0]);
        }

        // Recordings of another montage stay on the timeline, for their seizures' sake.
        Timeline = new Timeline([.. _opened.Select(opened => StretchOf(opened.Entry, opened.Source.Recording))], options.Spans);
        IGrouping<string, int> usual = Timeline.InOrder.GroupBy(i => ChannelsOf(_opened[i].Source.Montage))
            .Where(group => options.Montage is null || group.Key == ChannelsOf(options.Montage)).MaxBy(group => group.Sum(i => _opened[i].Source.DurationSeconds))
            ?? throw new BadInputException($"{_opened[0].Entry.Path}: neither it nor any recording beside it has the wearer's channels ({ChannelsOf(options.Montage!)})");
        Usable = [.. usual];
        problems.AddRange(Timeline.InOrder.Except(usual).Select(i => $"{_opened[i].Entry.Path}: its channels differ from the others' ({usual.Key})"));
        problems.ForEach(problem => warn($"left out {problem}"));
        foreach (string remark in WarningSummary.Of(Usable.SelectMany(i => Source(i).Warnings.Concat(Source(i).Recording.Notes).Concat(Source(i).Notes))))
        {
            warn(remark);
        }
    }

    public Timeline Timeline { get; }

    /// <summary>The timeline's recordings that share the usual montage, in order of time.</summary>
    public IReadOnlyList<int> Usable { get; }

    public Montage Montage => Source(Usable[0]).Montage;

    /// <summary>The highest frequency that all the recordings hold, at the chip's rate.</summary>
    public int BandwidthHz => Usable.Min(i => Source(i).BandwidthHz);

    /// <summary>The chip's rate, or twice that when every recording can fill the highest band.</summary>
    public int FullRateHz =>
        BandwidthHz == Sampling.FramesPerSecond / 2 && Usable.All(i => Source(i).Recording.Signals.All(signal => !signal.IsVoltage || signal.RateHz >= HighRateHz))
            ? HighRateHz
            : Sampling.FramesPerSecond;

    public FrameSource Source(int recording) => _opened[recording].Source;

    public string Name(int recording) => _opened[recording].Entry.Name;

    private static Stretch StretchOf(CatalogueEntry entry, Recording recording) => new(recording.StartTime, recording.DurationSeconds, entry.Seizures)
    {
        DiaryEvents = entry.DiaryEvents,
        IsClip = recording.IsWearableSignal && recording.DurationSeconds <= LongestClipSeconds,
    };

    private static string ChannelsOf(Montage montage) => string.Join(", ", Enumerable.Range(0, montage.Count).Select(montage.Label));
}
