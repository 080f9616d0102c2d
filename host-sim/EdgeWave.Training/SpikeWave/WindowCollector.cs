using EdgeWave.Core.Conditioning;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Training.SpikeWave;

/// <summary>Gathers the marked windows of recordings, and an even sample of their background.</summary>
internal sealed class WindowCollector(Random chance)
{
    public const int Folds = 5;

    private const int MaxBackgroundWindows = 2000;
    private const int WindowSeconds = 2;

    // Marks are not exact, so background keeps its distance from them.
    private const int MarginSeconds = 2;

    // A mark of 2 s seldom holds a whole window.
    private const double LeastMarkedSeconds = 1.5;

    private int _backgroundSeen;

    public List<Example> Marked { get; } = [];

    public List<(int[] Window, int Fold)> Background { get; } = [];

    /// <param name="source">A recording.</param>
    /// <param name="marks">Its discharges.</param>
    /// <param name="fold">The fold of all its windows; null cuts the recording into folds by time, each discharge whole.</param>
    public void Add(FrameSource source, IReadOnlyList<Seizure> marks, int? fold)
    {
        int FoldAt(double seconds) => fold ?? Math.Clamp((int)(Folds * seconds / source.DurationSeconds), 0, Folds - 1);

        var frontEnd = new FrontEnd(source.Montage.Count);
        foreach (int end in frontEnd.Play(source).Where(end => end >= WindowSeconds && frontEnd.Quality.GoodChannels != 0))
        {
            int start = end - WindowSeconds;
            IEnumerable<int[]> windows = frontEnd.Window.Channels.Where((_, channel) => (frontEnd.Quality.GoodChannels & (1 << channel)) != 0);
            if (marks.FirstOrDefault(mark => Math.Min(mark.End, end) - Math.Max(mark.Onset, start) >= LeastMarkedSeconds) is { } mark)
            {
                // A mark does not say which channels show the discharge; the largest surely does.
                Marked.Add(windows.Select(window => Example.Of(window, true, FoldAt(mark.Onset))).MaxBy(example => example.LogVariance)!);
            }
            else if (end % WindowSeconds == 0 && marks.All(mark => end + MarginSeconds <= mark.Onset || start - MarginSeconds >= mark.End))
            {
                foreach (int[] window in windows)
                {
                    Sample(window, FoldAt(start));
                }
            }
        }
    }

    // Reservoir sampling, so that days of EEG take no more memory than minutes.
    private void Sample(int[] window, int fold)
    {
        _backgroundSeen++;
        if (Background.Count < MaxBackgroundWindows)
        {
            Background.Add((window[..FrontEnd.WindowSamples], fold));
        }
        else if (chance.Next(_backgroundSeen) is var place and < MaxBackgroundWindows)
        {
            Background[place] = (window[..FrontEnd.WindowSamples], fold);
        }
    }
}
