using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Decision;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Training.Personal;

/// <summary>Finds what recurs in false alarms, the commonest first.</summary>
internal static class HabitSearch
{
    /// <summary>At 60, habits learnt from patients' background began to hide their seizures.</summary>
    public const int Radius = 50;

    private const int FewestSeconds = 3;
    private const int MostExamples = 2000;

    // A habit that fits more than this share of any one seizure is too like it.
    private const double MostOfSeizure = 0.1;

    public static sbyte[][] Learn(IReadOnlyList<Window> windows)
    {
        ILookup<int, Window> suspects = windows.Where(window => window.IsTarget).Concat(FalseAlarms(windows.Where(window => !window.IsTarget)))
            .Where(window => window.Default is { Head: not null, IsConvulsing: false }).ToLookup(window => window.Episode);
        int[][] left = [.. suspects[Window.Background].OrderBy(window => window.Rank).Take(MostExamples).Select(window => window.Default.Head!)];
        Habits[] candidates = [.. left.Select(head => Of([[.. Habits.Features.Select(feature => (sbyte)head[feature])]])).Where(habit =>
            suspects.All(episode => episode.Key == Window.Background || episode.Count(window => habit.Fits(0, window.Default.Head)) <= MostOfSeizure * episode.Count()))];
        List<sbyte[]> found = [];
        while (found.Count < Habits.MaxCount
            && candidates.MaxBy(habit => left.Count(head => habit.Fits(0, head))) is { } best && left.Count(head => best.Fits(0, head)) >= FewestSeconds)
        {
            found.Add(best.Examples[0]);
            left = Array.FindAll(left, head => !best.Fits(0, head));
        }

        return [.. found];
    }

    public static Habits Of(sbyte[][] examples)
    {
        var habits = new Habits(examples.Length, Radius);
        examples.CopyTo(habits.Examples, 0);
        return habits;
    }

    // What a caregiver called one, and the background that raises one at high sensitivity. Lesser doubts are too like a faint seizure.
    private static IEnumerable<Window> FalseAlarms(IEnumerable<Window> background)
    {
        var evidence = new EvidenceAccumulator(new Thresholds(), Sensitivity.High, 100);
        List<Window> run = [];
        foreach (Window window in background)
        {
            evidence.Add(window.Second, window.Default.Excess, window.Default.Channels, isConvulsing: false, isExplained: false);
            run.Add(window);
            bool counts = window.IsFalseAlarm || evidence.Alarm.Percent >= 100;
            foreach (Window second in counts ? run : [])
            {
                yield return second;
            }

            run = counts || evidence.Alarm.Sum == 0 ? [] : run;
        }
    }
}
