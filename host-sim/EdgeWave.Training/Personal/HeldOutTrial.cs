using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Decision;
using EdgeWave.Training.Personal.Data;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.Personal;

/// <summary>What the wearable would have done on each fold, with a model that owes nothing to that fold, and without one.</summary>
internal sealed class HeldOutTrial
{
    private const int SecondsPerAlarm = 90;

    private readonly Tally _alone = new();
    private readonly Tally _default = new();
    private readonly Tally _both = new();

    /// <param name="heldOut">In order of time.</param>
    /// <param name="bagWindows">How many windows each score took.</param>
    /// <param name="ruleOf">Sets the rule from the other folds' scores; null for a model that scores nothing.</param>
    /// <param name="holdsBack">Habits are learnt from the other folds.</param>
    public HeldOutTrial(ScoredBag[] heldOut, int bagWindows, Func<ScoredBag[], AlarmRule>? ruleOf, bool holdsBack)
    {
        foreach (IGrouping<int, ScoredBag> fold in heldOut.GroupBy(bag => bag.Last.Fold))
        {
            ScoredBag[] others = Array.FindAll(heldOut, bag => bag.Last.Fold != fold.Key);
            AlarmRule? rule = ruleOf?.Invoke(others);
            Habits habits = HabitSearch.Of(holdsBack ? HabitSearch.Learn([.. others.Select(bag => bag.Last)]) : []);
            foreach (ScoredBag[] episode in fold.GroupBy(bag => bag.Last.Episode).Select(episode => episode.ToArray()))
            {
                bool[] own = rule is null ? new bool[episode.Length] : [.. rule.Raised(episode)];
                _alone.Add(episode, own, bagWindows);
                _default.Add(episode, ByDefault(episode, HabitSearch.Of([])), bagWindows);
                _both.Add(episode, ByDefault(episode, habits).Select((isRaised, i) => isRaised || own[i]), bagWindows);
            }
        }
    }

    public AlarmFigures Alone => _alone.Figures;

    public Comparison Comparison => new(_default.Figures, _both.Figures);

    /// <summary>An alarm that goes on counts again and again, or a threshold so low that it never ends would look quiet.</summary>
    public static IEnumerable<Window> Alarms(ScoredBag[] bags, IEnumerable<bool> raised)
    {
        Window? alarm = null;
        foreach ((ScoredBag bag, bool isRaised) in bags.Zip(raised))
        {
            if (isRaised && !bag.Last.IsWithin(SecondsPerAlarm, alarm))
            {
                yield return alarm = bag.Last;
            }
        }
    }

    private static IEnumerable<bool> ByDefault(ScoredBag[] bags, Habits habits)
    {
        EvidenceAccumulator? evidence = null;
        Window? previous = null;
        foreach ((Window window, _) in bags)
        {
            DefaultSecond second = window.Default;
            evidence = evidence is not null && window.IsWithin(ModelScorer.MaxGapSeconds, previous) ? evidence : new EvidenceAccumulator(new Thresholds(), Sensitivity.Normal, 100);
            bool isHabit = second.Head is { } head && Enumerable.Range(0, habits.Examples.Length).Any(habit => habits.Fits(habit, head));
            evidence.Add(window.Second, second.Excess, second.Channels, second.IsConvulsing, isExplained: false, isHabit);
            previous = window;
            yield return evidence.Alarm.Percent >= 100;
        }
    }

    private sealed class Tally
    {
        private readonly List<double> _latencies = [];
        private int _seizures;
        private int _falseAlarms;
        private int _backgroundSeconds;

        public AlarmFigures Figures => new(_seizures, _latencies.Count, _falseAlarms, Math.Round(_backgroundSeconds / 3600.0, 3), _latencies.Count > 0 ? _latencies.Median() : null);

        public void Add(ScoredBag[] episode, IEnumerable<bool> raised, int bagWindows)
        {
            Window first = episode[0].Last;
            if (first.IsTarget)
            {
                _seizures++;
                _latencies.AddRange(Alarms(episode, raised).Take(1).Select(alarm => (double)alarm.Second - first.Second + bagWindows));
            }
            else
            {
                _falseAlarms += Alarms(episode, raised).Count();
                _backgroundSeconds += episode.Length;
            }
        }
    }
}
