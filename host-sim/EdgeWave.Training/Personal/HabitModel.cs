using EdgeWave.Recordings;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Training.Personal;

/// <summary>What was learnt from background alone, and how that did on EEG that it had not seen.</summary>
internal sealed record HabitReport(DataSummary Data, int Folds, int Habits, Comparison Comparison, IReadOnlyList<string> Caveats);

/// <summary>A personal model for a wearer with too few recorded seizures to learn them. It only holds the default detector back.</summary>
internal sealed class HabitModel
{
    private const int FoldCount = 5;
    private const int FewestSeconds = 60;

    public HabitModel(TrainingSet set)
    {
        Window[] background = [.. set.Windows.Where(window => !window.IsTarget)];
        if (background.Count(window => window.Default != DefaultSecond.None) < FewestSeconds && !Array.Exists(background, window => window.IsFalseAlarm))
        {
            throw new BadInputException($"too few data: it takes a false alarm, or {FewestSeconds} s of background after the detector's warm-up");
        }

        ScoredBag[] seconds = [.. background.Select((window, i) => window with { Fold = (int)((long)i * FoldCount / background.Length) })
            .Concat(set.Windows.Where(window => window.IsTarget)).Select(window => new ScoredBag(window, Score: 0))];
        Comparison comparison = new HeldOutTrial(seconds, bagWindows: 1, ruleOf: null, holdsBack: true).Comparison;
        sbyte[][] habits = HabitSearch.Learn(set.Windows);
        File = ModelExport.ToPersonalFile(set.Montage, habits);
        Report = new HabitReport(DataSummary.Of(set, set.Windows), FoldCount, habits.Length, comparison,
        [
            .. comparison.Advice,
            .. habits.Length == 0 ? ["this background holds no false alarm to learn from, so the model changes nothing"]
                : (string[])["too few seizures are recorded to show that none looks like these habits: one that does is found up to 10 s later, or missed if it is brief"],
        ]);
    }

    public byte[] File { get; }

    public HabitReport Report { get; }
}
