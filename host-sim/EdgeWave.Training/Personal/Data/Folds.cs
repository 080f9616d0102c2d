using EdgeWave.Recordings;

namespace EdgeWave.Training.Personal.Data;

/// <summary>Windows cut into folds for cross-validation: whole seizures on the target's side, and unbroken stretches of time on the other.</summary>
internal sealed class Folds
{
    private const int MostFolds = 5;
    private const int FewestBags = 8;

    // Two clips hold no more.
    private const int FewestBackgroundBags = 4;

    /// <summary>Refuses a set that is too small to hold anything out, given how many windows make a bag.</summary>
    public Folds(TrainingSet set, int bagWindows, int fewestEpisodes)
    {
        Window[][] episodes = [.. set.Windows.Where(window => window.IsTarget).GroupBy(window => window.Episode).Select(group => group.ToArray()).Where(episode => episode.Length >= bagWindows)];
        Window[] target = [.. episodes.SelectMany(episode => episode)];
        Window[] background = [.. set.Windows.Where(window => !window.IsTarget)];
        string rejected = set.Rejected.Values.Sum() is > 0 and int seconds ? $", after {seconds} s were rejected as artefacts" : "";
        if (episodes.Length < fewestEpisodes)
        {
            throw new BadInputException($"too few data: it takes {fewestEpisodes} or more seizures with {bagWindows} s of {set.Target.ClassNames().Target} EEG each, and the recordings hold {episodes.Length}{rejected}"
                + (set.HasDefault && fewestEpisodes > 1 ? "; --hold-back learns from background alone" : ""));
        }

        int needed = (set.HasDefault ? FewestBackgroundBags : FewestBags) * bagWindows;
        if (background.Length < needed || (set.Target == Target.Preictal && target.Length < needed))
        {
            throw new BadInputException($"too few data: the recordings hold {target.Length} s of {set.Target.ClassNames().Target} and {background.Length} s of {set.Target.ClassNames().Background} EEG{rejected}; it takes {needed} s");
        }

        Episodes = episodes.Length;
        Count = Episodes == 1 ? Math.Min(MostFolds, Math.Max(2, target.Length / bagWindows)) : Math.Min(MostFolds, Episodes);
        IEnumerable<Window> ByTime(Window[] windows) => windows.Select((window, i) => window with { Fold = (int)((long)i * Count / windows.Length) });
        IEnumerable<Window> targetFolds = Episodes == 1 ? ByTime(target) : episodes.SelectMany((episode, i) => episode.Select(window => window with { Fold = i * Count / Episodes }));
        Windows = [.. targetFolds.Concat(ByTime(background)).OrderBy(window => (window.Recording, window.Second))];
    }

    public int Count { get; }

    /// <summary>The seizures that gave enough windows.</summary>
    public int Episodes { get; }

    /// <summary>In order of time, each with its fold.</summary>
    public Window[] Windows { get; }

    /// <summary>A sample of at most so many windows of each class, to which every fold gives its share.</summary>
    public Window[] Sample(int perClass) =>
    [
        .. Windows.GroupBy(window => (window.Fold, window.IsTarget)).SelectMany(group => group.OrderBy(window => window.Rank).Take(perClass / Count))
            .OrderBy(window => (window.Recording, window.Second)),
    ];
}
